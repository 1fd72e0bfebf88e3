// Bounds on the work that one body can cause.

/** In characters or bytes. A longer body is a page or a dump, not a message. */
export const SIZE_LIMIT = 100000;

export const DEPTH_LIMIT = 8;
export const VALUE_LIMIT = 2000;

/** How many keys are looked at. An object that is looked at twice counts twice. */
export const KEY_LIMIT = 50000;

/** In characters, for one text. */
export const TEXT_LIMIT = 5000;

/** In characters, for a code or the name of a field. */
export const NAME_LIMIT = 200;
