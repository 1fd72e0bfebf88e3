import type { Branch, Subscription } from './branch';
import { addCatch, type CatchKind, nextMoment, removeCatch } from './failure';

/** One run of a rejection callback. It counts as a catch until the failure is seen to come out of it. */
export class Catch {
  readonly startedAt = nextMoment();
  /** The reason that it got has come out of it unchanged. */
  hasRethrown = false;
  /** Nothing, once it has passed the failure on. */
  kind: CatchKind | undefined = undefined;

  /** `source` is the rejected promise that it subscribed to, and `result` waits for what it returns. */
  constructor(
    readonly source: Branch,
    readonly result: Subscription,
  ) {
    if (!result.isSideBranch()) this.declare('ordinary');
  }

  declare(kind: CatchKind): void {
    this.passOn();
    this.kind = kind;
    addCatch(this.source.failure(), kind);
  }

  rethrow(): void {
    this.hasRethrown = true;
    this.passOn();
  }

  passOn(): void {
    if (this.kind) removeCatch(this.source.failure(), this.kind);
    this.kind = undefined;
  }
}
