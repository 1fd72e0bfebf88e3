import type { Matcher } from '../api/rejections';
import { includes, isObject, probe } from '../support/values';

/** From the `RejectType` of UI-Router 1.x. */
const SUPERSEDED = 2;
const ABORTED = 3;
const IGNORED = 5;

/** Matches the transitions that did not take place, though nothing went wrong. */
export const UI_ROUTER_PRESET: Matcher = [
  (reason) =>
    isObject(reason) &&
    probe(
      () =>
        includes([SUPERSEDED, ABORTED, IGNORED], reason.type) && /transition/.test(String(reason.message)),
    ),
  // UI-Router 0.4 says "prevented" when a $stateChangeStart listener aborts the transition.
  /^transition (superseded|aborted|prevented)$/,
];
