import { isResponse } from '../errors/response';
import { progressOf } from '../policy/failures/progress';
import type { Branch } from '../tracking';

/**
 * `$http` gives its cache the promise of the raw response, and a cache such as angular-cache subscribes to
 * that. The caller gets a copy of the response, so once that exists, the raw one needs no report of its own.
 */
export function closeRawResponse(source: Branch, replacement: unknown): void {
  const raw = source.reason();
  const isCopy =
    isResponse(raw) && isResponse(replacement) && raw !== replacement && raw.config === replacement.config;
  const progress = progressOf(source.failure());
  if (isCopy && !progress.call) progress.apply({ type: 'replaced' });
}
