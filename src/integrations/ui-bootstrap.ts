import type { Matcher } from '../api/rejections';

/** Matches a modal that was closed by the backdrop, by Escape or with its scope. */
export const UI_BOOTSTRAP_PRESET: Matcher = [
  'backdrop click',
  'escape key press',
  '$uibUnscheduledDestruction',
];
