import type { CatchKind } from './failure';
import { nextMoment } from './order';
import { asAttachment } from './origins';
import type { Branch, TrackedPromise } from './tracked-promise';

/** A rejection handler that has got a failure, as the other layers see it. */
export interface Catch {
  /** The rejected promise that it subscribed to. */
  readonly source: Branch;
  /** The promise that waits for its result. */
  readonly result: Pick<Branch, 'context'>;
  /** With `tracesOrigins`, the stack of the code that attached it. */
  attachedAt(): string | undefined;
  /** Nothing, once it has passed the failure on. */
  kind(): CatchKind | undefined;
  declare(kind: CatchKind): void;
  passOn(): void;
}

/** One run of a rejection handler. It counts as a catch until the failure is seen to come out of it. */
export class Handler implements Catch {
  readonly startedAt = nextMoment();
  private countedAs: CatchKind | undefined = undefined;
  private countedAt = 0;

  constructor(
    readonly source: TrackedPromise,
    readonly result: TrackedPromise,
  ) {
    if (this.canCatch()) this.declare('ordinary');
  }

  attachedAt(): string | undefined {
    return asAttachment(this.result.createdAt);
  }

  /** False for the handler of `finally`, which only watches a failure go by. */
  canCatch(): boolean {
    return !this.result.isSideBranch;
  }

  kind(): CatchKind | undefined {
    const { countedAs } = this;
    return countedAs === 'ordinary' && this.source.failure().hasForgotten(this.countedAt)
      ? undefined
      : countedAs;
  }

  declare(kind: CatchKind): void {
    this.passOn();
    this.countedAs = kind;
    this.countedAt = nextMoment();
    this.source.failure().addCatch(kind);
  }

  passOn(): void {
    const kind = this.kind();
    if (kind) this.source.failure().removeCatch(kind);
    this.countedAs = undefined;
  }
}
