// Finds the message, the code and the field errors in an error body by its shape, whichever server sent it.
import { hasTag, probe } from '../../support/values';
import { headerOf, type Response } from '../response';
import { SentValues } from '../sent-values';
import { decodeBody } from './decoding';
import { readDecodedBody } from './envelopes';
import { Findings, type Reading } from './findings';
import { charsetOf } from './media-type';
import { cleanOwnReading } from './own-reading';

export type OwnReader = (body: unknown, response: Response) => unknown;

/** `bytes` stands in for the response's own body, when that is a `Blob` that had to be read first. */
export function readResponse(response: Response, bytes: unknown, readOwn: OwnReader | undefined): Reading {
  const { data, status, config } = response;
  const contentType =
    headerOf(response, 'Content-Type') || probe(() => hasTag(data, 'Blob') && data.type) || '';
  const body = probe(() => decodeBody(bytes ?? data, charsetOf(contentType)));
  const sent = new SentValues(config);

  const findings = new Findings(status, sent);
  // What was found before a getter threw still counts.
  probe(() => readDecodedBody(body, status, findings));
  const builtIn = findings.toReading();
  const own = probe(() => cleanOwnReading(readOwn?.(body, response), sent)) ?? {};

  return {
    message: own.message ?? (builtIn.message === own.code ? undefined : builtIn.message),
    code: own.code ?? builtIn.code,
    fieldErrors: own.fieldErrors ?? builtIn.fieldErrors,
  };
}
