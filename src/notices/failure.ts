// What a notice needs to know of a failed call. The error itself would keep the whole request in memory.
import { type IRequestConfig, toJson } from 'angular';
import type { HttpError } from '../api/errors';
import type api from '../api/notices';
import { isRead } from '../support/methods';
import { keysOf, probe, type Properties } from '../support/values';
import { ownLabelOf } from './labels';

const UNSURE_STATUS = /^(-1|0|50[24]|52[0-4]|530)$/;
const ADVICE: Record<number, api.TextName | undefined> = {
  400: 'correct',
  401: 'signIn',
  403: 'askForAccess',
  404: 'reload',
  409: 'reload',
  410: 'reload',
  412: 'reload',
  413: 'correct',
  422: 'correct',
};

/** A request is known again by the start of its body, and by its length. */
const KEY_LIMIT = 2000;

export interface Failure extends Pick<HttpError, 'method' | 'label' | 'kind' | 'status' | 'message'> {
  readonly isServers: boolean;
  readonly complaints: string[];
  /** `gone`: it was to be deleted, and is not there. `unsure`: the server may have done it. */
  readonly verdict: 'failed' | 'gone' | 'unsure';
  readonly advice: api.TextName;
}

export function failureOf(error: HttpError): Failure {
  const { method, kind, status, message, fieldErrors } = error;
  const complaints: string[] = [];
  keysOf(fieldErrors).forEach((field) =>
    fieldErrors[field].forEach((text) => text !== message && complaints.push(`${inWords(field)}: ${text}`)),
  );
  const verdict = verdictOn(error);
  const usual = complaints.length ? 'correct' : (ADVICE[status] ?? 'tryLater');
  const advice =
    verdict === 'unsure' ? 'checkFirst' : isRead(method) && usual === 'correct' ? 'tryLater' : usual;
  return {
    method,
    label: ownLabelOf(error),
    kind,
    status,
    message,
    isServers: !!error.serverMessage,
    complaints,
    verdict,
    advice,
  };
}

/** The same for two tries of one thing. A URL may serve many records, and a POST is a new one unless it `mayDiffer`. */
export function keyOf({ method, url, params, data }: IRequestConfig, mayDiffer: boolean): string {
  const { id, _id, uuid } = Object(data) as Properties;
  const isByBody = method === 'POST' && !mayDiffer && (id ?? _id ?? uuid ?? null) === null;
  const key = probe(() => toJson([method, String(url), params, isByBody ? data : [id, _id, uuid]])) ?? '';
  return key.length + key.slice(0, KEY_LIMIT);
}

function verdictOn({ method, status, kind, attempts }: HttpError): Failure['verdict'] {
  if (method === 'DELETE' && (status === 404 || status === 410)) return 'gone';
  // An earlier attempt may have made the very change that this one conflicts with.
  const isUnsure =
    status === 409 || status === 412 ? attempts > 1 : kind === 'parse' || UNSURE_STATUS.test(`${status}`);
  return isUnsure && attempts > 0 && !isRead(method) ? 'unsure' : 'failed';
}

/** `address.zipCode` is "Address zip code", and `items.0` is "Items 1". */
function inWords(field: string): string {
  const words = field
    .replace(/[.[](\d+)(?!\w)/g, (_, index) => ` ${Number(index) + 1}`)
    .replace(/([a-z])([A-Z])(?![A-Z])/g, (_, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replace(/[\s._[\]]+/g, ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
