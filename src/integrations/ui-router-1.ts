// UI-Router 1.x.
import type { ServiceProvider } from '../angular/providers';
import { describe } from '../errors/describe';
import { toError } from '../errors/reasons';
import { progressOf } from '../policy/failures/progress';
import { reportAs } from '../policy/failures/wrappers';
import type { Reporter } from '../policy/reporting/reporter';
import type { Runtime } from '../policy/runtime';
import { extend, isError, isObject, isSame, probe, type Properties } from '../support/values';
import { type Branch, type Catch, type Failure, oldestOf, runningCatch } from '../tracking';
import { isFault } from './routers';
import { guardTransitions, noteHeardByHook } from './ui-router';

/** The `RejectType` of a `Rejection` that has the reason of a hook or a resolve in its `detail`. */
const ERROR = 6;

type ErrorHandler = (reason: unknown) => void;

interface StateService extends Properties {
  defaultErrorHandler(handler?: ErrorHandler): ErrorHandler;
}

interface HookRegistry {
  getHooks(name: 'onError'): { matches(changes: unknown, transition: Transition): unknown }[];
}

interface Transition extends HookRegistry {
  treeChanges(): unknown;
}

/** `$uiRouterProvider` is the router itself. */
export interface Router extends ServiceProvider {
  stateService: StateService;
  transitionService: HookRegistry & {
    onError(criteria: object, hook: (transition: Transition) => void, options: { priority: number }): void;
  };
}

/** The rejections that have reached the end of their transition, and so the app. */
const ended = new WeakMap<object, boolean>();

function isErrorRejection(reason: unknown): reason is { detail: unknown } {
  return (
    isObject(reason) &&
    !!probe(() => reason.type === ERROR && 'detail' in reason && 'redirected' in reason.constructor)
  );
}

export function isRouterWrapper(source: Branch, reason: unknown): boolean {
  return (
    isErrorRejection(reason) &&
    isSame(reason.detail, source.reason()) &&
    isFault(source.failure(), reason.detail)
  );
}

/** On its way out, the router gives a rejection several empty catches. */
export function discountRoutersCatch(caught: Catch): void {
  const reason = caught.source.reason();
  if (isErrorRejection(reason) && !ended.has(reason)) caught.passOn();
}

export function guardRouter(router: Router, runtime: Runtime, reporter: Reporter): void {
  const { stateService: $state, transitionService } = router;

  // A hook is given the very transition that failed. Ours comes first, since one of the app's may remove itself.
  const askHooks = (transition: Transition): void => {
    const hooks = transitionService.getHooks('onError').concat(transition.getHooks('onError'));
    const matching = probe(() => hooks.filter((hook) => hook.matches(transition.treeChanges(), transition)));
    if ((matching ?? hooks).length > 1) noteHeardByHook();
  };
  transitionService.onError({}, askHooks, { priority: Number.MAX_VALUE });

  guardTransitions(runtime, $state, {
    isFault(failure, reason) {
      if (!isErrorRejection(reason)) return false;
      ended.set(reason, true);
      if (!isFault(failure, reason.detail)) return false;
      reportAs(reason, reason.detail);
      return true;
    },
    // For a state that does not exist, no transition begins.
    isTransition: (promise) => 'transition' in promise,
    hasOwnHandler: quietenDefaultHandler($state, reporter),
  });
}

/**
 * The built-in handler prints a failed call as JSON, with its headers. Ours leaves a fault to the policy,
 * and prints it safely if that lets it go. Returns a function that tells if the app has a handler of its own.
 */
function quietenDefaultHandler($state: StateService, reporter: Reporter): () => boolean {
  const present = $state.defaultErrorHandler();

  function printUnlessTaken(failure: Failure, rejection: { detail: unknown }): void {
    const progress = progressOf(oldestOf(failure));
    const reason = rejection.detail;
    if (!progress.isSettled())
      present(isError(reason) ? rejection : (progress.call?.error ?? toError(reason)));
  }

  const ours: ErrorHandler = (reason) => {
    const failure = runningCatch()?.source.failure();
    if (!isErrorRejection(reason)) return present(reason);
    if (!failure || !isFault(failure, reason.detail)) return present(withoutSecrets(reason));
    reporter.afterReport(progressOf(failure), () => printUnlessTaken(failure, reason));
  };

  if (isBuiltIn(present, $state)) $state.defaultErrorHandler(ours);
  return () => $state.defaultErrorHandler() !== ours;
}

/** Each service has a built-in handler of its own, whose name a minifier may have dropped. */
function isBuiltIn(handler: ErrorHandler, $state: StateService): boolean {
  const Service = $state.constructor as new () => StateService;
  return String(handler) === probe(() => String(new Service().defaultErrorHandler()));
}

/** A refusal is printed as it was, except that an object may hold a request, and so is only sketched. */
function withoutSecrets(rejection: { detail: unknown }): unknown {
  const { detail } = rejection;
  if (!isObject(detail) || isError(detail)) return rejection;
  return extend(Object.create(rejection) as object, { detail: describe(detail) });
}
