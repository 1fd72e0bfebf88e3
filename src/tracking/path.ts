import type { IPromise } from 'angular';
import type { Failure } from './failure';

/** What a step needs to know of its promise. */
export interface StepOwner {
  /** 0 until it is rejected. */
  readonly rejectedAt: number;
  promise(): IPromise<unknown>;
  failure(): Failure;
  /** If the failure only passed through, the step before. That link is never cut. */
  stepBeforePassage(): PathStep | undefined;
}

/**
 * A promise's place on the path of a failure. It finds the nearest bookmark upstream, and keeps no more
 * of the path than that needs, so that an endless chain takes no memory.
 */
export class PathStep {
  private isBookmarked = false;
  /** Whence the failure came: the promise that this one subscribed to, and one whose handler handed it over. */
  private parent: PathStep | undefined = undefined;
  private sender: PathStep | undefined = undefined;
  /** Takes the place of `parent` and `sender` once those are cut. */
  private bookmarkAbove: PathStep | undefined = undefined;

  constructor(private readonly owner: StepOwner) {}

  bookmark(): void {
    this.isBookmarked = true;
    if (this.owner.rejectedAt) this.noteRejection();
  }

  noteRejection(): void {
    if (this.isBookmarked) this.owner.failure().noteBookmark();
  }

  nearestBookmark(): IPromise<unknown> | undefined {
    return this.findBookmark()?.owner.promise();
  }

  link(parent: PathStep | undefined, sender: PathStep | undefined): void {
    this.parent = parent;
    this.sender = sender;
  }

  hasLinks(): boolean {
    return !!(this.parent || this.sender);
  }

  /** Replaces the links upstream by the one fact needed from them. Promises further up must come first. */
  cutLinks(): void {
    const byParent = this.parent?.findBookmark();
    const bySender = this.sender?.findBookmark();
    // Of two sides, the nearer is the one that the failure passed last.
    const isParentNearer = !bySender || (byParent && byParent.owner.rejectedAt > bySender.owner.rejectedAt);
    if (!this.isBookmarked) this.bookmarkAbove = isParentNearer ? byParent : bySender;
    this.link(undefined, undefined);
  }

  private findBookmark(): PathStep | undefined {
    if (this.isBookmarked) return this;
    if (!this.owner.failure().hasBookmark()) return undefined;
    return this.owner.stepBeforePassage()?.findBookmark() ?? this.bookmarkAbove;
  }
}
