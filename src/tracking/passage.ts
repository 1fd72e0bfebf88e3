import type { Failure } from './failure';

/** Bounds what a promise retains of the chain above it, and the search for its bookmark. */
export const PASSAGE_LIMIT = 16;

/**
 * The shortcut for most steps of a failed chain. A promise that has no rejection handler above it and a
 * subscriber below leaves nothing to decide and nothing to report, so this is all that is kept about it.
 */
export interface Passage<Source> {
  readonly isPassage: true;
  readonly source: Source;
  readonly failure: Failure;
  /** How many such steps in a row end with this one. */
  readonly length: number;
  readonly rejectedAt: number;
}
