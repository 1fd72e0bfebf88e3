import type { IPromise } from 'angular';
import { type Observer, PromiseState } from '../angular/promise-state';
import { Catch } from './catch';
import { type TrackedPromise, trackedPromiseOf } from './tracked-promise';

const kept: Catch[] = [];

/**
 * When a collection leaves a class with no instance, V8 forgets its shape and drops the code that was
 * compiled for it. Failures come seldom, so one idle instance of each class is kept.
 */
export function keepClassShapes(): void {
  if (kept.length) return;
  // Empty objects, because a real promise or observer would keep its whole injector alive.
  const state = new PromiseState({} as IPromise<unknown>, {} as Observer<TrackedPromise>);
  kept.push(new Catch(trackedPromiseOf(state), trackedPromiseOf(state)));
}
