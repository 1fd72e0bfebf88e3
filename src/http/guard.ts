import type { HttpError } from '../api/errors';
import type { HttpInterceptorOptions } from '../api/http';
import type { UnhandledEvent } from '../api/rejections';
import type { OwnReader } from '../errors/body';
import { compileMatcher, type Test } from '../policy/matchers';
import type { Runtime } from '../policy/runtime';
import { collapsing } from './collapse';
import type { Checked } from './options';
import { Reauthentication } from './reauthentication';

const UNAUTHORIZED = { status: 401 };

/** What all the calls of one injector share: the interceptor's options, ready for use. */
export class Guard {
  readonly onUnhandled: ((error: HttpError, event: UnhandledEvent) => unknown) | undefined;
  readonly reportCaught: Test | undefined;
  readonly reauthentication: Reauthentication | undefined;
  readonly readBody: OwnReader | undefined;
  private pending = 0;

  constructor(
    readonly runtime: Runtime,
    readonly options: Checked<HttpInterceptorOptions>,
  ) {
    const {
      onUnhandled,
      collapseWithin,
      readBody,
      reportCaught,
      reauthenticate,
      reauthenticateIf = UNAUTHORIZED,
    } = options;
    this.onUnhandled =
      onUnhandled && collapseWithin
        ? collapsing(runtime.$injector, collapseWithin, onUnhandled)
        : onUnhandled;
    this.readBody =
      readBody && ((body, response) => runtime.log.callSafely(() => readBody(body, response), undefined));
    this.reportCaught = reportCaught && compileMatcher('reportCaught', reportCaught);
    this.reauthentication =
      reauthenticate &&
      new Reauthentication(runtime, reauthenticate, compileMatcher('reauthenticateIf', reauthenticateIf));
  }

  countPending(change: 1 | -1): void {
    this.pending += change;
    this.runtime.log.callSafely(this.options.onPendingChange, this.pending);
  }

  /** Whether a caller may get another reason than the response. */
  replacesReasons(): boolean {
    return !!(this.options.mapError || this.options.includeWrapped);
  }
}

const guards = new WeakMap<Runtime, Guard>();

export function startGuard(runtime: Runtime, options: Checked<HttpInterceptorOptions>): Guard {
  const guard = new Guard(runtime, options);
  guards.set(runtime, guard);
  return guard;
}

/** Gives nothing until `$http` exists, or if it has no interceptor of ours. */
export function guardOf(runtime: Runtime): Guard | undefined {
  return guards.get(runtime);
}
