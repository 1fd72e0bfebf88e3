import type { Matcher } from '../api/rejections';
import { progressOf } from '../policy/failures/progress';
import { watchResults } from '../support/patching';
import { isError, isObject } from '../support/values';
import { type Branch, makeSideBranch } from '../tracking';

/** Matches a modal that was closed by the backdrop, by Escape or with its scope. */
export const UI_BOOTSTRAP_PRESET: Matcher = [
  'backdrop click',
  'escape key press',
  '$uibUnscheduledDestruction',
];

const openings = new WeakMap<object, boolean>();

/** A failed resolve rejects both `opened` and `result`. Catching one of them is enough. */
export function decorateModal(service: unknown): unknown {
  if (!isObject(service)) return service;
  watchResults(service, 'open', (modal) => {
    if (!isObject(modal) || !isObject(modal.opened)) return;
    makeSideBranch(modal.result);
    openings.set(modal.opened, true);
  });
  return service;
}

/** Not for an error in a resolve, though: a catch on `result` is most often there for dismissals alone. */
export function makeOpeningSide(looseEnd: Branch): void {
  const isMistake = (): boolean => isError(looseEnd.reason()) && !progressOf(looseEnd.failure()).call;
  if (openings.has(looseEnd.promise()) && !isMistake()) makeSideBranch(looseEnd.promise());
}
