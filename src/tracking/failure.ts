import { nextMoment } from './order';

/** One rejection, shared by all the promises that it flows into. */
export class Failure {
  readonly bornAt = nextMoment();
  private catches = 0;
  private isBookmarked = false;
  private mergedInto: Failure | undefined = undefined;

  /** This failure, or the one that it turned out to be a rethrow of. */
  current(): Failure {
    let failure = this.mergedInto;
    if (!failure) return this;
    while (failure.mergedInto) failure = failure.mergedInto;
    return failure;
  }

  mergeInto(older: Failure): void {
    this.mergedInto = older;
    older.catches += this.catches;
    older.isBookmarked ||= this.isBookmarked;
  }

  /** Whether a rejection handler has received it, and not passed it on. */
  isCaught(): boolean {
    return this.catches > 0;
  }

  countCatch(change: 1 | -1): void {
    this.catches += change;
  }

  /** Most failures pass no bookmark, and are spared the search for one. */
  hasBookmark(): boolean {
    return this.isBookmarked;
  }

  noteBookmark(): void {
    this.isBookmarked = true;
  }
}
