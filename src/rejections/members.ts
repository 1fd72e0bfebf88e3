import type { IPromise, IQService } from 'angular';
import type { HandledLateEvent, UnhandledEvent } from '../api/rejections';
import { checkTask } from '../support/checks';
import type { Members } from '../support/members';
import type { Callback } from '../support/values';
import { callSafely } from './logging';
import { OPTIONAL } from './loose-ends';
import { markHandled } from './marks';
import { compileMatcher } from './matchers';
import type { Listener, Policy } from './policy';
import { isCancellation } from './reasons';
import { type Fallback, setFallback } from './trail';

/** What the policy adds to `$q`. */
export function rejectionMembers(policy: Policy): Members {
  return {
    onUnhandled(...args: unknown[]) {
      const listener = args.pop() as Listener<UnhandledEvent>;
      const matches = args.length ? compileMatcher('$q.onUnhandled', args[0]) : () => true;
      checkTask('$q.onUnhandled', listener);
      return listen(policy.unhandledListeners, (event) => matches(event.reason) && listener(event));
    },
    onHandledLate(listener: Listener<HandledLateEvent>) {
      checkTask('$q.onHandledLate', listener);
      return listen(policy.lateListeners, (event) => listener(event));
    },
    markHandled,
    isCancellation,
  };
}

/** What the policy adds to promises. */
export function rejectionPromiseMembers(policy: Policy, $q: IQService): Members {
  return {
    ifUnhandled(this: IPromise<unknown>, handler: Fallback) {
      checkTask('ifUnhandled', handler);
      return setFallback(this, handler);
    },
    optionalCatch(this: IPromise<unknown>) {
      return setFallback(this, OPTIONAL);
    },
    catchIf(this: IPromise<unknown>, matcher: unknown, handler: Callback) {
      const matches = compileMatcher('catchIf', matcher);
      checkTask('catchIf', handler);
      return this.then(undefined, (reason: unknown) =>
        callSafely(policy, matches, reason) ? handler(reason) : $q.reject(reason),
      );
    },
  };
}

function listen<Event>(listeners: Set<Listener<Event>>, listener: Listener<Event>): () => void {
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
  };
}
