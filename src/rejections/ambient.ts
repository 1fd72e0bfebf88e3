import type { Trail } from './trail';

/** Marks a piece of work, and follows it through `$q` callbacks and `$timeout`. */
export interface Zone {
  /** The work was started while a failure was being reported. */
  readonly reporting?: boolean;
  /** The work was started by this run of `reauthenticate`. */
  readonly reauthentication?: object;
}

export const REPORTING: Zone = { reporting: true };

/** What is true of the code now running. Injectors share it, as they share the call stack. */
export const ambient: {
  zone: Zone | undefined;
  /** While a rejection handler runs: the trail of the promise that waits for its result. */
  handling: Trail | undefined;
  /** Says that the very next rejection comes from a `throw`. */
  thrown: { value: unknown; logged?: boolean } | undefined;
} = { zone: undefined, handling: undefined, thrown: undefined };

export function isReporting(zone: Zone | undefined): boolean | undefined {
  return zone && zone.reporting;
}

export function inZone<Result>(zone: Zone | undefined, work: () => Result): Result {
  const outer = ambient.zone;
  ambient.zone = zone;
  try {
    return work();
  } finally {
    ambient.zone = outer;
  }
}

/** For a callback whose caller turns a throw into a rejection out of the tracker's sight. */
export function notingThrow<Result>(work: () => Result, logged?: boolean): Result {
  try {
    return work();
  } catch (value) {
    ambient.thrown = { value, logged };
    throw value;
  }
}
