// Finds the message, the code and the field errors in an error body by its shape, whichever server sent it.
import type { Reading } from '../errors/reading';
import { readDecodedBody } from './envelopes';
import { Findings } from './findings';
import { withinKeyLimit } from './keys';

export function readByShape(body: unknown, status: number): Reading {
  const findings = new Findings(status);
  withinKeyLimit(() => readDecodedBody(body, status, findings));
  return findings.toReading();
}
