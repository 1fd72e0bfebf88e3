// Keeps a write that is sent again from undoing a later one.
import { forEach, type IRequestConfig, toJson } from 'angular';
import { parseUrl, percentDecoded } from '../../support/urls';
import { includes, isArray, isString, probe } from '../../support/values';

/** A POST adds a record, and so neither undoes a write nor is undone by one. */
const CHANGING_METHODS = ['PUT', 'PATCH', 'DELETE'];

export interface Write {
  /** A later write of the same address has succeeded. */
  isOutdated: boolean;
  mayResend(): boolean;
  end(hasSucceeded: boolean): void;
}

export class Writes {
  /** Those that are under way, or wait to be sent again, in the order in which the app has made them. */
  private readonly byAddress = new Map<string, Write[]>();

  /** Gives nothing for a call that can neither undo another nor be undone. */
  begin(config: IRequestConfig, canBeResent: boolean): Write | undefined {
    const { byAddress } = this;
    if (!canBeResent && !byAddress.size) return undefined;
    const method = String(config.method).toUpperCase();
    if (!includes(CHANGING_METHODS, method)) return undefined;

    const address = addressOf(config);
    const writes = byAddress.get(address) ?? [];
    const write: Write = {
      isOutdated: false,
      // Patches may be about different fields, so those that have failed together are all sent again.
      mayResend: () => !write.isOutdated && (method === 'PATCH' || write === writes[writes.length - 1]),
      end(hasSucceeded) {
        const index = writes.indexOf(write);
        if (hasSucceeded) writes.slice(0, index).forEach((earlier) => (earlier.isOutdated = true));
        writes.splice(index, 1);
        if (!writes.length) byAddress.delete(address);
      },
    };
    writes.push(write);
    byAddress.set(address, writes);
    return write;
  }
}

/** The URL and its query, however the caller has spelt them. What interceptors add, such as a token, is left out. */
function addressOf({ url, params }: IRequestConfig): string {
  const { host, pathname, search } = parseUrl(url);
  const pairs = search.slice(1).replace(/\+/g, ' ').split('&').map(percentDecoded);
  forEach(params as object, (given: unknown, name) => {
    const values = isArray(given) ? given : [given ?? undefined];
    values.forEach((value) => {
      const text = isString(value) ? value : probe(() => toJson(value));
      if (text !== undefined) pairs.push(`${name}=${text}`);
    });
  });
  return [host, pathname, ...pairs.filter(Boolean).sort()].join(' ');
}
