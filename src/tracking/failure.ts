import type { Context } from './context';

/**
 * Why a branch has kept a failure:
 * - `ordinary`: it has any callback of the app or of a library, which may have told nobody;
 * - `deliberate`: it asked for this very failure, as `catchIf` does;
 * - `incidental`: it was no longer waiting for an outcome.
 */
export type CatchKind = 'ordinary' | 'deliberate' | 'incidental';

let latestMoment = 0;

/** A number that is greater at each call, to tell which of two events came first. */
export function nextMoment(): number {
  return ++latestMoment;
}

/** One rejection, shared by all the promises that it flows into. */
export class Failure {
  readonly beganAt = nextMoment();
  /** How many promises with a default handler it has reached. */
  defaultHandlers = 0;
  /** Whether its catches are given to the listener, beside the loose ends. */
  areCatchesWatched = false;
  /** It is no rethrow of an older one, even if it has the same reason. */
  isApart = false;
  /** How many branches have kept it, for each reason. */
  readonly catches: Record<CatchKind, number> = { ordinary: 0, deliberate: 0, incidental: 0 };
  mergedInto: Failure | undefined = undefined;

  /** `context` is that of the work that failed. `wasThrown` is known only of what a catch throws. */
  constructor(
    readonly context: Context,
    readonly wasThrown = false,
  ) {}
}

/** Whether a rejection callback has received it, and not passed it on. */
export function isCaught({ catches }: Failure): boolean {
  return catches.ordinary + catches.deliberate + catches.incidental > 0;
}

export function addCatch({ catches }: Failure, kind: CatchKind): void {
  catches[kind]++;
}

export function removeCatch({ catches }: Failure, kind: CatchKind): void {
  if (catches[kind]) catches[kind]--;
}

/** For a failure that is needed anew. What caught it before tells nobody this time. */
export function forgetOrdinaryCatches({ catches }: Failure): void {
  catches.ordinary = 0;
}

export function mergeInto(older: Failure, newer: Failure): void {
  newer.mergedInto = older;
  older.defaultHandlers += newer.defaultHandlers;
  older.areCatchesWatched ||= newer.areCatchesWatched;
  let kind: CatchKind;
  for (kind in newer.catches) older.catches[kind] += newer.catches[kind];
}

/** The failure itself, or the one that it turned out to be a rethrow or a wrapper of. */
export function oldestOf(failure: Failure): Failure {
  // A recursive retry merges each failure into the one before. Each walk halves the way for the next.
  let step = failure;
  while (step.mergedInto) {
    step.mergedInto = step.mergedInto.mergedInto ?? step.mergedInto;
    step = step.mergedInto;
  }
  return step;
}
