import type { IPromise } from 'angular';
import { type Observer, PromiseState } from '../angular/promise-state';
import { Handler } from './handler';
import { type PromiseRecord, trackedPromiseOf } from './tracked-promise';

const specimens: object[] = [];

/**
 * When a collection leaves a class with no instance, V8 forgets its shape and drops the code that was
 * compiled for it. Failures come seldom, so one idle instance of each class is kept.
 */
export function keepSpecimens(): void {
  if (specimens.length) return;
  // Empty objects, because a real promise or observer would keep its whole injector alive.
  const state = new PromiseState({} as IPromise<unknown>, {} as Observer<PromiseRecord>);
  const tracked = trackedPromiseOf(state);
  specimens.push(new Handler(tracked, tracked), tracked.path());
}
