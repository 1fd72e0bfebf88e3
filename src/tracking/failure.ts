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
  private readonly catches: Record<CatchKind, number> = { ordinary: 0, deliberate: 0, incidental: 0 };
  private mergedInto: Failure | undefined = undefined;

  /** `context` is that of the work that failed. `wasThrown` is known only of what a catch throws. */
  constructor(
    readonly context: Context,
    readonly wasThrown = false,
  ) {}

  /** This failure, or the one that it turned out to be a rethrow or a wrapper of. */
  current(): Failure {
    let oldest = this.mergedInto;
    if (!oldest) return this;
    while (oldest.mergedInto) oldest = oldest.mergedInto;

    // A recursive retry merges each failure into the one before. Shortcuts keep that linear.
    let step: Failure | undefined = this.mergedInto;
    this.mergedInto = oldest;
    while (step && step !== oldest) {
      const next: Failure | undefined = step.mergedInto;
      step.mergedInto = oldest;
      step = next;
    }
    return oldest;
  }

  mergeInto(older: Failure): void {
    this.mergedInto = older;
    older.defaultHandlers += this.defaultHandlers;
    older.areCatchesWatched ||= this.areCatchesWatched;
    let kind: CatchKind;
    for (kind in this.catches) older.catches[kind] += this.catches[kind];
  }

  /** Whether a rejection callback has received it, and not passed it on. */
  isCaught(): boolean {
    const { ordinary, deliberate, incidental } = this.catches;
    return ordinary + deliberate + incidental > 0;
  }

  countCatches(kind: CatchKind): number {
    return this.catches[kind];
  }

  addCatch(kind: CatchKind): void {
    this.catches[kind]++;
  }

  removeCatch(kind: CatchKind): void {
    if (this.catches[kind]) this.catches[kind]--;
  }

  /** For a failure that is needed anew. What caught it before tells nobody this time. */
  forgetOrdinaryCatches(): void {
    this.catches.ordinary = 0;
  }
}
