// UI-Router 1.x.
import type { ServiceProvider } from '../angular/providers';
import { toError } from '../errors/reasons';
import { fateOf } from '../policy/fate';
import type { Reporter } from '../policy/reporter';
import type { Runtime } from '../policy/runtime';
import { reportAs } from '../policy/wrappers';
import { isError, isObject, isSame, probe, type Properties } from '../support/values';
import { type Branch, type Failure, runningCatch } from '../tracking';
import { isFault } from './routers';
import { guardTransitions, type Verdict } from './ui-router';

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
  transitionService: HookRegistry;
  globals: { transitionHistory: { peekTail(): Transition } };
}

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

export function guardRouter(router: Router, runtime: Runtime, reporter: Reporter): void {
  const $state = router.stateService;
  const hasOwnHandler = quietenDefaultHandler($state, reporter);

  function assess(failure: Failure, reason: unknown): Verdict {
    if (!isErrorRejection(reason) || !isFault(failure, reason.detail)) return 'no failure';
    reportAs(reason, reason.detail);
    return hasOwnHandler() || hasErrorHook(router) ? 'fault that the app has heard of' : 'fault';
  }

  // For a state that does not exist, no transition begins.
  guardTransitions(runtime, $state, assess, (promise) => 'transition' in promise);
}

/**
 * The built-in handler prints a failed call as JSON, with its headers. Ours leaves a fault to the four steps,
 * and prints it safely if they let it go. Returns a function that tells if the app has a handler of its own.
 */
function quietenDefaultHandler($state: StateService, reporter: Reporter): () => boolean {
  const present = $state.defaultErrorHandler();

  function printUnlessTaken(failure: Failure, rejection: { detail: unknown }): void {
    const fate = fateOf(failure.current());
    const reason = rejection.detail;
    if (!fate.isSettled()) present(isError(reason) ? rejection : (fate.call?.error ?? toError(reason)));
  }

  const ours: ErrorHandler = (reason) => {
    const failure = runningCatch()?.source.failure();
    if (!failure || !isErrorRejection(reason) || !isFault(failure, reason.detail)) return present(reason);
    reporter.afterReport(fateOf(failure).call, () => printUnlessTaken(failure, reason));
  };

  if (isBuiltIn(present, $state)) $state.defaultErrorHandler(ours);
  return () => $state.defaultErrorHandler() !== ours;
}

/** Each service has a built-in handler of its own, whose name a minifier may have dropped. */
function isBuiltIn(handler: ErrorHandler, $state: StateService): boolean {
  const Service = $state.constructor as new () => StateService;
  return String(handler) === probe(() => String(new Service().defaultErrorHandler()));
}

function hasErrorHook({ transitionService, globals }: Router): boolean {
  const hooks = transitionService.getHooks('onError');
  const hasMatch = probe(() => {
    const transition = globals.transitionHistory.peekTail();
    return [...hooks, ...transition.getHooks('onError')].some((hook) =>
      hook.matches(transition.treeChanges(), transition),
    );
  });
  return hasMatch ?? hooks.length > 0;
}
