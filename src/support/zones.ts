// In a hybrid app, Angular is not stable while a timer of its zone is pending.

export interface Zone {
  run<Result>(work: () => Result): Result;
}

interface Zones {
  readonly root: Zone;
  readonly current: Zone;
}

/** Missing without zone.js. An old app may have a `Zone` of its own. */
export function zones(): Zones | undefined {
  const { Zone } = window as { Zone?: Zones };
  return typeof Zone?.root?.run === 'function' ? Zone : undefined;
}

export function outsideZone<Result>(work: () => Result): Result {
  const root = zones()?.root;
  return root ? root.run(work) : work();
}
