import type { Matcher } from '../api/rejections';
import { watchResults } from '../support/patching';
import { isObject } from '../support/values';
import { makeSideBranch } from '../tracking';

/** Matches a modal that was closed by the backdrop, by Escape or with its scope. */
export const UI_BOOTSTRAP_PRESET: Matcher = [
  'backdrop click',
  'escape key press',
  '$uibUnscheduledDestruction',
];

/** A failed resolve rejects both `opened` and `result`. Catching one of them is enough. */
export function decorateModal(service: unknown): unknown {
  if (!isObject(service)) return service;
  watchResults(service, 'open', (modal) => {
    if (isObject(modal)) [modal.opened, modal.result].forEach(makeSideBranch);
  });
  return service;
}
