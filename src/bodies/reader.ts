// Finds the message, the code and the field errors in an error body by its shape, whichever server sent it.
import type { BuiltInReader } from '../errors/reading';
import { readDecodedBody } from './envelopes';
import { createFindings } from './findings';
import { withinKeyLimit } from './keys';
import { withoutMarkup } from './markup';

export function readByShape(body: unknown, status: number): ReturnType<BuiltInReader> {
  const findings = createFindings(status);
  withinKeyLimit(() => readDecodedBody(body, status, findings));
  return { reading: findings.toReading(), tidy: withoutMarkup };
}
