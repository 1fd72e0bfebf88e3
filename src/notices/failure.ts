// What a notice needs to know of a failed call. The error itself would keep the whole request in memory.
import type { HttpError } from '../api/errors';
import type api from '../api/notices';
import { isRead } from '../support/methods';
import { isUnsure } from '../support/statuses';
import { keysOf } from '../support/values';
import { ownLabelOf } from './labels';

export interface Failure extends Pick<HttpError, 'method' | 'label' | 'kind' | 'status' | 'message'> {
  readonly isServers: boolean;
  readonly complaints: string[];
  /** The last keys of the fields that those are about. */
  readonly faulty: string[];
  /** `gone`: it was to be deleted, and is not there. `unsure`: the server may have done it. */
  readonly verdict: 'failed' | 'gone' | 'unsure';
  readonly advice: api.TextName | undefined;
}

export function failureOf(error: HttpError): Failure {
  const { method, kind, status, message, fieldErrors } = error;
  const complaints: string[] = [];
  keysOf(fieldErrors).forEach((field) =>
    fieldErrors[field].forEach((text) => text !== message && complaints.push(`${inWords(field)}: ${text}`)),
  );
  const verdict = verdictOn(error);
  return {
    method,
    label: ownLabelOf(error),
    kind,
    status,
    message,
    isServers: !!error.serverMessage,
    complaints,
    faulty: keysOf(fieldErrors)
      .map((field) => field.replace(/.*[.[]|]/g, ''))
      .filter(Boolean),
    verdict,
    advice: verdict === 'unsure' ? 'checkFirst' : complaints.length ? 'correct' : adviceFor(error),
  };
}

/** A server that refuses a call in its own words knows better what is to be done. */
function adviceFor({ status, serverMessage }: HttpError): api.TextName | undefined {
  if (status < 1 || status >= 500 || status === 408 || status === 429) return 'tryLater';
  return !serverMessage && /404|409|410|412/.test(`${status}`) ? 'reload' : undefined;
}

function verdictOn({ method, status, kind, attempts }: HttpError): Failure['verdict'] {
  if (method === 'DELETE' && (status === 404 || status === 410)) return 'gone';
  // An earlier attempt may have made the very change that this one conflicts with.
  const mayBeDone = status === 409 || status === 412 ? attempts > 1 : kind === 'parse' || isUnsure(status);
  return mayBeDone && attempts > 0 && !isRead(method) ? 'unsure' : 'failed';
}

/** `address.zipCode` is "Address zip code". */
function inWords(field: string): string {
  const words = field
    .replace(/([a-z])([A-Z])(?![A-Z])/g, (_, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replace(/[\s._[\]]+/g, ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
