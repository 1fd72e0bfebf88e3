import type { auto } from 'angular';
import type { Providers } from '../angular/providers';
import type { Properties } from '../support/values';
import type { Runtime } from './runtime';

/** The config phase of one injector. */
export interface SetUp {
  /** `qGuardProvider`. */
  readonly provider: Properties;
  readonly providers: Providers;
  readonly runtimeOf: ($injector: auto.IInjectorService) => Runtime;
}

/** Members of `$q`. Each takes the runtime, and then the app's arguments. */
export type Helpers = Record<string, (runtime: Runtime, ...args: never[]) => unknown>;

/** What a build does about `$http`. That is all in which the builds differ, but for the reader. */
export interface HttpPart {
  readonly helpers: Helpers;
  readonly setUp: (setUp: SetUp) => void;
}
