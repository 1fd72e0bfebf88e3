/** A time at which the user was told of a failure. */
export interface Told {
  readonly elapsed: () => number;
  /** False if `onUnhandled` rethrew. */
  readonly wasTaken: boolean;
}

/** A failure and those that repeat it share one of these. */
export interface LastTold {
  told?: Told;
}
