import type { auto } from 'angular';
import type { Providers } from '../angular/providers';
import type { Members } from '../support/patching';
import type { Properties } from '../support/values';
import type { TrackingListener } from '../tracking';
import type { Reporter } from './reporting/reporter';
import type { Runtime } from './runtime';

/** What a part knows of how other libraries use promises. */
export type TrackingHints = Pick<TrackingListener, 'rejectedAlone' | 'catchStarts' | 'wraps'>;

/** The config phase of one injector. */
export interface SetUp {
  /** `qGuardProvider`. */
  readonly provider: Properties;
  readonly providers: Providers;
  readonly runtimeOf: ($injector: auto.IInjectorService) => Runtime;
}

/** What a part does later in the life of that injector. */
export interface Hooks {
  /** Every config block has run. */
  configured?(): void;
  /** `$q` exists, and its promises are tracked. */
  tracking?(runtime: Runtime, reporter: Reporter): void;
  /** The module's run block. */
  started?(runtime: Runtime, reporter: Reporter): void;
}

/** Something that a build may add to the policy. A build is a list of these. */
export interface Part {
  /** Members of `$q`. Each takes the runtime, and then the app's arguments. */
  readonly helpers?: Record<string, (runtime: Runtime, ...args: never[]) => unknown>;
  readonly promiseMembers?: (runtime: Runtime) => Members;
  readonly hints?: TrackingHints;
  readonly setUp?: (setUp: SetUp) => Hooks | void;
}
