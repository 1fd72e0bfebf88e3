// Finds the message, the code and the field errors in an error body by its shape, whichever server sent it.
import type { Reading } from '../errors/reading';
import { probe } from '../support/values';
import { readDecodedBody } from './envelopes';
import { Findings } from './findings';

export function readByShape(body: unknown, status: number): Reading {
  const findings = new Findings(status);
  // What was found before a getter threw still counts.
  probe(() => readDecodedBody(body, status, findings));
  return findings.toReading();
}
