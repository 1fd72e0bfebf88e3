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

/** The status of a fault that `$http` takes for a success. */
export function successStatusOf(fault: api.Fault | undefined): number | undefined {
  return typeof fault === 'object' && fault.status < 300 ? fault.status : undefined;
}

function typeOfText(text: string): string {
  if (/^\s*<\?xml/.test(text)) return 'application/xml';
  return /^\s*</.test(text) ? 'text/html' : 'text/plain';
}

function bodyAs(responseType: unknown, text: string, type: string): unknown {
  if (responseType === 'blob') return new Blob([text], { type });
  if (responseType === 'arraybuffer') return utf8Of(text).buffer;
  if (responseType === 'json') return probe((): unknown => JSON.parse(text)) ?? null;
  return text;
}

/** Without `TextEncoder`, which the app may have taken for a class of its own. */
function utf8Of(text: string): Uint8Array {
  const bytes = encodeURIComponent(text).match(/%..|./g) ?? [];
  return Uint8Array.from(bytes, (byte) =>
    byte.length > 1 ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
  );
}
