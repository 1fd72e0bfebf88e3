// The reads that may yet be held. One whose answer the app no longer wants must not be sent again.
import type { IRootScopeService } from 'angular';
import { afterDigest } from '../../angular/digest';
import { noop } from '../../support/values';

interface Read {
  readonly onStale: () => void;
  /** Within the digest that began it. Reads that begin together are for one view, whatever their paths. */
  isFresh: boolean;
}

export class OpenReads {
  private readonly byPath = new Map<string, Set<Read>>();

  constructor(private readonly $rootScope: IRootScopeService) {
    $rootScope.$on('$locationChangeSuccess', () => this.byPath.forEach(outdate));
  }

  /** For each read that the app makes. Returns a function to call when it has ended. */
  add(path: string, onStale: (() => void) | undefined): () => void {
    const { byPath } = this;
    const reads = byPath.get(path) ?? new Set();
    outdate(reads);
    if (!onStale) return noop;

    const read = { onStale, isFresh: true };
    afterDigest(this.$rootScope, () => (read.isFresh = false));
    reads.add(read);
    byPath.set(path, reads);
    return () => {
      reads.delete(read);
      if (!byPath.get(path)?.size) byPath.delete(path);
    };
  }
}

function outdate(reads: Set<Read>): void {
  reads.forEach((read) => !read.isFresh && reads.delete(read) && read.onStale());
}
