// What a real `$httpBackend` would pass to its callback.
import type api from '../../api/inspector';
import { isString, probe } from '../../support/values';

export type Answer = [status: number, body: unknown, headers: string, statusText: string, xhrStatus: string];

export function noAnswer(xhrStatus: 'error' | 'timeout' | 'abort'): Answer {
  return [-1, null, '', '', xhrStatus];
}

export function answerFor({ status, data }: Exclude<api.Fault, string>, responseType: unknown): Answer {
  const text = isString(data) ? data : (JSON.stringify(data) ?? '');
  const type = data === undefined || isString(data) ? typeOfText(text) : 'application/json';
  return [status, bodyAs(responseType, text, type), `Content-Type: ${type}`, '', 'complete'];
}

function typeOfText(text: string): string {
  if (/^\s*<\?xml/.test(text)) return 'application/xml';
  return /^\s*</.test(text) ? 'text/html' : 'text/plain';
}

function bodyAs(responseType: unknown, text: string, type: string): unknown {
  if (responseType === 'blob') return new Blob([text], { type });
  if (responseType === 'arraybuffer') return new TextEncoder().encode(text).buffer;
  if (responseType === 'json') return probe((): unknown => JSON.parse(text)) ?? null;
  return text;
}
