import type { Context } from './context';
import { nextMoment } from './order';

/**
 * Why a handler has kept a failure:
 * - `ordinary`: it is any callback of the app or of a library, and may have told nobody;
 * - `deliberate`: it asked for this very failure, as `catchIf` does;
 * - `incidental`: it was no longer waiting for an outcome.
 */
export type CatchKind = 'ordinary' | 'deliberate' | 'incidental';

/** One rejection, shared by all the promises that it flows into. */
export class Failure {
  readonly bornAt = nextMoment();
  /** How many handlers of each kind have it. */
  private ordinary = 0;
  private deliberate = 0;
  private incidental = 0;
  private forgottenAt = 0;
  private isBookmarked = false;
  private isWatched = false;
  private mergedInto: Failure | undefined = undefined;

  /** `context` is that of the work that failed. */
  constructor(readonly context: Context) {}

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
    older.ordinary += this.ordinary;
    older.deliberate += this.deliberate;
    older.incidental += this.incidental;
    older.isBookmarked ||= this.isBookmarked;
    older.isWatched ||= this.isWatched;
  }

  /** Whether a rejection handler has received it, and not passed it on. */
  isCaught(): boolean {
    return this.hasCatch('ordinary') || this.hasCatch('deliberate') || this.hasCatch('incidental');
  }

  hasCatch(kind: CatchKind): boolean {
    return this[kind] > 0;
  }

  addCatch(kind: CatchKind): void {
    this[kind]++;
  }

  removeCatch(kind: CatchKind): void {
    if (this.hasCatch(kind)) this[kind]--;
  }

  /** For a library that subscribes to a failure many times on its way out, and tells nobody. */
  forgetOrdinaryCatches(): void {
    this.ordinary = 0;
    this.forgottenAt = nextMoment();
  }

  hasForgotten(moment: number): boolean {
    return moment < this.forgottenAt;
  }

  /** Asks for its catches to be given to the listener, beside the loose ends. */
  watchCatches(): void {
    this.isWatched = true;
  }

  areCatchesWatched(): boolean {
    return this.isWatched;
  }

  /** Most failures pass no bookmark, and are spared the search for one. */
  hasBookmark(): boolean {
    return this.isBookmarked;
  }

  noteBookmark(): void {
    this.isBookmarked = true;
  }
}
