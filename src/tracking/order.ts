let latest = 0;

/** A number that is greater at each call, to tell which of two events came first. */
export function nextMoment(): number {
  return ++latest;
}
