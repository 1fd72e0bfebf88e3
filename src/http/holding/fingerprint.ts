import type { IRequestConfig } from 'angular';
import { hasTag, probe, tagOf } from '../../support/values';
import { addressOf, targetOf } from '../call/target';

/** The same for requests with one URL and body. Bodies that cannot be read count as equal, which only costs a question. */
export function fingerprintOf(config: IRequestConfig): string {
  return `${addressOf(targetOf(config))} ${probe(() => JSON.stringify(config.data, readable))}`;
}

function readable(key: string, value: unknown): unknown {
  // AngularJS does not send these.
  if (/^\$\$/.test(key)) return undefined;
  if (/^(File|Blob)$/.test(tagOf(value))) return [(value as File).name, (value as File).size];
  if (!hasTag(value, 'FormData') && !hasTag(value, 'URLSearchParams')) return value;
  const pairs: unknown[] = [];
  value.forEach((field, name) => pairs.push([name, field]));
  return pairs;
}
