import fc from 'fast-check';

/** One thing that may happen in a story: the name of a method of its world, and generators of its details. */
export const step = (weight, does, details = {}) => ({
  weight,
  arbitrary: fc.record({ does: fc.constant(does), ...details }),
});
