import type { IPromise } from 'angular';
import { CancelledError } from '../errors/cancelled-error';
import { HttpError, toHttpError } from '../errors/http-error';
import { isCancellation } from '../errors/reasons';
import { TimeoutError } from '../errors/timeout-error';
import { UnhandledRejectionError } from '../errors/unhandled-rejection-error';
import { checkTask } from '../support/checks';
import type { Members } from '../support/patching';
import { failedBranchOf, setDefaultHandler, withCatch } from '../tracking';
import { markHandled } from './failures/handled';
import { addListener } from './reporting/listeners';
import { OPTIONAL } from './reporting/reports';
import type { Runtime } from './runtime';
import { compileMatcher } from './settings/matchers';

/** What the policy adds to `$q`. */
export function rejectionMembers(runtime: Runtime): Members {
  return {
    onUnhandled(...args: unknown[]) {
      const listener = args.pop();
      const matches = args.length ? compileMatcher('$q.onUnhandled', args[0]) : () => true;
      checkTask('$q.onUnhandled', listener);
      return addListener(runtime.unhandledListeners, (event) =>
        matches(event.reason) ? listener(event) : undefined,
      );
    },
    onHandledLate(listener: unknown) {
      checkTask('$q.onHandledLate', listener);
      return addListener(runtime.lateListeners, listener);
    },
    markHandled,
    isCancellation,
    toHttpError,
    CancelledError,
    HttpError,
    TimeoutError,
    UnhandledRejectionError,
  };
}

/** What the policy adds to promises. */
export function rejectionPromiseMembers(runtime: Runtime): Members {
  return {
    ifUnhandled(this: IPromise<unknown>, handler: unknown) {
      checkTask('ifUnhandled', handler);
      setDefaultHandler(this, handler);
      // The rejection has asked for no digest if there was nobody to tell.
      if (failedBranchOf(this) && !runtime.settings.logUnhandled)
        runtime.$injector.get('$rootScope').$evalAsync();
      return this;
    },
    optionalCatch(this: IPromise<unknown>) {
      setDefaultHandler(this, OPTIONAL);
      return this;
    },
    catchIf(this: IPromise<unknown>, matcher: unknown, handler: unknown) {
      const matches = compileMatcher('catchIf', matcher);
      checkTask('catchIf', handler);
      return this.then(
        undefined,
        withCatch((reason, caught) => {
          if (!runtime.log.callSafely(matches, reason)) return runtime.$q.reject(reason);
          caught?.declare('deliberate');
          return handler(reason);
        }),
      );
    },
  };
}
