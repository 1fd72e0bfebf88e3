import type { IPromise } from 'angular';
import type { Failure } from './failure';
import { nextMoment } from './order';

/** Bounds what a promise retains of the chain above it, and the search for its bookmark. */
const PASS_LIMIT = 16;

/**
 * A promise's place on the path of a failure. It finds the nearest bookmark upstream, and keeps no more
 * of the path than that needs, so that an endless chain takes no memory.
 */
export abstract class PathStep {
  private isBookmarked = false;
  private rejectedAt = 0;
  /** Whence the failure came: the promise that this one subscribed to, and one whose handler handed it over. */
  private parent: PathStep | undefined = undefined;
  private sender: PathStep | undefined = undefined;
  /** How many promises in a row, ending with this one, the failure only passed through. They keep `parent`. */
  private passes = 0;
  /** Takes the place of `parent` and `sender` once those are cut. */
  private bookmarkAbove: PathStep | undefined = undefined;

  abstract promise(): IPromise<unknown>;
  abstract failure(): Failure;

  bookmark(): void {
    this.isBookmarked = true;
    if (this.rejectedAt) this.failure().noteBookmark();
  }

  nearestBookmark(): IPromise<unknown> | undefined {
    return this.findBookmark()?.promise();
  }

  hasLinks(): boolean {
    return !!(this.parent || this.sender);
  }

  /** Replaces the links upstream by the one fact needed from them. Promises further up must come first. */
  cutLinks(): void {
    const byParent = this.parent?.findBookmark();
    const bySender = this.sender?.findBookmark();
    // Of two sides, the nearer is the one that the failure passed last.
    const isParentNearer = !bySender || (byParent && byParent.rejectedAt > bySender.rejectedAt);
    if (!this.isBookmarked) this.bookmarkAbove = isParentNearer ? byParent : bySender;
    this.parent = this.sender = undefined;
  }

  private findBookmark(): PathStep | undefined {
    if (this.isBookmarked) return this;
    if (!this.failure().hasBookmark()) return undefined;
    return this.passes ? this.parent?.findBookmark() : this.bookmarkAbove;
  }

  protected link(parent: PathStep | undefined, sender: PathStep | undefined): void {
    this.rejectedAt = nextMoment();
    this.parent = parent;
    this.sender = sender;
    if (this.isBookmarked) this.failure().noteBookmark();
  }

  /** Makes a link that is never cut, if the run of such links is still short. */
  protected linkForGood(parent: PathStep): boolean {
    if (this.isBookmarked || parent.passes === PASS_LIMIT) return false;
    this.passes = parent.passes + 1;
    this.link(parent, undefined);
    return true;
  }
}
