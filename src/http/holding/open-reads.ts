// The reads that may yet be held. One whose answer the app no longer wants must not be sent again.
import type { IRootScopeService } from 'angular';
import type { Call } from '../call/call';

type Reads = Map<Call, () => void>;

export class OpenReads {
  private readonly byPath = new Map<string, Reads>();

  constructor($rootScope: IRootScopeService) {
    $rootScope.$on('$locationChangeSuccess', () => this.byPath.forEach(outdate));
  }

  /** For each read that the app makes. */
  supersedeBy(call: Call): void {
    if (this.byPath.size) outdate(this.byPath.get(call.target().path));
  }

  /** Returns a function to call when the read has ended. */
  add(call: Call, onStale: () => void): () => void {
    const { byPath } = this;
    const { path } = call.target();
    const reads = byPath.get(path) ?? new Map<Call, () => void>();
    reads.set(call, onStale);
    byPath.set(path, reads);
    return () => {
      reads.delete(call);
      if (!byPath.get(path)?.size) byPath.delete(path);
    };
  }
}

/** Reads that begin in one digest are for one view, whatever their paths. */
function outdate(reads: Reads | undefined): void {
  reads?.forEach((onStale, call) => !call.isFresh() && reads.delete(call) && onStale());
}
