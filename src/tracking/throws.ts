// To `$q`, a throw is a rejection like any other. A note made just before tells them apart.
import { isSame } from '../support/values';

export interface Throw {
  readonly value: unknown;
  /** Whoever caught the throw has given it to `$exceptionHandler`. */
  readonly isLogged: boolean;
}

let latest: Throw | undefined;

/** Says that the very next rejection comes from this throw. */
export function noteThrow(value: unknown, isLogged: boolean): void {
  latest = { value, isLogged };
}

/** For a callback whose caller turns a throw into a rejection. */
export function notingThrow<Result>(work: () => Result, isLogged: boolean): Result {
  try {
    return work();
  } catch (value) {
    noteThrow(value, isLogged);
    throw value;
  }
}

/** The throw behind the rejection that has just happened, if there is one. */
export function takeThrow(reason: unknown): Throw | undefined {
  const thrown = latest;
  latest = undefined;
  return thrown && isSame(thrown.value, reason) ? thrown : undefined;
}
