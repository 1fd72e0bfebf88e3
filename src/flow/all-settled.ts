import type { IPromise } from 'angular';
import type { Settled } from '../api/flow';
import type { Runtime } from '../policy/runtime';
import { check, OBJECT, type Rule } from '../support/checks';
import { defineOwn, isArray, isThenable, keysOf, type Properties } from '../support/values';
import { withCatch } from '../tracking';

const INPUTS: Rule = {
  expected: 'an array or an object',
  test: (value) => isArray(value) || (OBJECT.test(value) && !isThenable(value)),
};

export function allSettled({ $q }: Runtime, inputs: unknown[] | Properties): IPromise<unknown> {
  check('the argument of $q.allSettled', inputs, INPUTS);

  const settle = (input: unknown): IPromise<Settled<unknown>> =>
    $q.when(input).then(
      (value): Settled<unknown> => ({ status: 'fulfilled', value }),
      withCatch((reason, caught): Settled<unknown> => {
        caught?.declare('deliberate');
        return { status: 'rejected', reason };
      }),
    );

  if (isArray(inputs)) {
    // Unlike map(), a loop visits the holes of a sparse array.
    const outcomes = [];
    for (const input of inputs) outcomes.push(settle(input));
    return $q.all(outcomes);
  }

  // $q.all would trip over keys such as "length" and "__proto__".
  const keys = keysOf(inputs);
  return $q.all(keys.map((key) => settle(inputs[key]))).then((outcomes) => {
    const byKey = {};
    keys.forEach((key, index) => defineOwn(byKey, key, outcomes[index]));
    return byKey;
  });
}
