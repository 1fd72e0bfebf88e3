import type { IRootScopeService, IScope } from 'angular';

interface PrivateScope extends IScope {
  $$asyncQueue: unknown[];
  $$destroyed?: boolean;
  $$listenerCount: Record<string, number | undefined>;
  $$postDigest(callback: () => void): void;
}

const privateSideOf = (scope: IScope | IRootScopeService): PrivateScope => scope as PrivateScope;

/** Runs a callback once, after the current or the next digest. It does not start one. */
export function afterDigest($rootScope: IRootScopeService, callback: () => void): void {
  privateSideOf($rootScope).$$postDigest(callback);
}

/** The same, but also after whatever the rest of that digest asks for, as `ng-show` does. */
export function lastAfterDigest($rootScope: IRootScopeService, callback: () => void): void {
  afterDigest($rootScope, () => afterDigest($rootScope, callback));
}

/** True during `$apply` and `$digest`. */
export function isDigesting($rootScope: IRootScopeService): boolean {
  return !!$rootScope.$$phase;
}

/** For code that runs outside a digest. Promise callbacks that are due run now, and not from a timer. */
export function finishQueuedWork($rootScope: IRootScopeService): void {
  if (privateSideOf($rootScope).$$asyncQueue.length && !isDigesting($rootScope)) $rootScope.$digest();
}

export function isDestroyed(scope: IScope): boolean {
  return !!privateSideOf(scope).$$destroyed;
}

/** On this scope and all below it. */
export function countListeners(scope: IScope | IRootScopeService, event: string): number {
  return privateSideOf(scope).$$listenerCount[event] ?? 0;
}
