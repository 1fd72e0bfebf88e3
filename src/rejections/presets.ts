import type { Provider } from '../api/rejections';
import { includes, isObject, probe } from '../support/values';

/** Superseded, aborted and ignored, in the `RejectType` of UI-Router 1.x. 4 is invalid, and 6 is an error. */
const HARMLESS_TYPES = [2, 3, 5];

export const presets: Provider['presets'] = {
  uiBootstrap: ['backdrop click', 'escape key press', '$uibUnscheduledDestruction'],
  uiRouter: [
    (reason) =>
      isObject(reason) &&
      probe(() => includes(HARMLESS_TYPES, reason.type) && /transition/.test(reason.message as string)),
    // UI-Router 0.4 says "prevented" when a $stateChangeStart listener aborts the transition.
    /^transition (superseded|aborted|prevented)$/,
  ],
};
