import { isResponse } from '../errors/response';
import { fateOf } from '../policy/fate';
import type { Branch } from '../tracking';

/**
 * `$http` gives its cache the promise of the raw response, and a cache such as angular-cache subscribes to
 * that. The caller gets a copy of the response, so once that exists, the raw one needs no report of its own.
 */
export function closeRawResponse(source: Branch, replacement: unknown): void {
  const raw = source.reason();
  const isCopy =
    isResponse(raw) && isResponse(replacement) && raw !== replacement && raw.config === replacement.config;
  const fate = fateOf(source.failure());
  if (isCopy && !fate.call) fate.apply({ type: 'replaced' });
}
