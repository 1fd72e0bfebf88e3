// When a transform throws, $http rejects with that error, and the status and config are lost.
import type { IHttpHeadersGetter, IHttpResponse } from 'angular';
import { isArray } from '../support/values';

type Transform = (data: unknown, headers: IHttpHeadersGetter, status: number) => unknown;

/** Keyed by the headers function: the one thing that a transform and its response have in common. */
const broken = new WeakMap<object, boolean>();

export function hasBrokenBody(response: IHttpResponse<unknown>): boolean | undefined {
  return broken.get(response.headers);
}

/** Makes response transforms leave a body that they cannot read as it is. A list stays a list. */
export function tolerate<Transforms>(transforms: Transforms): Transforms {
  const tolerant: Transform = (data, headers, status) => {
    try {
      return broken.get(headers) ? data : (transforms as Transform)(data, headers, status);
    } catch (thrown) {
      // A transform may well choke on an error body. On a 2xx, anything but bad syntax is its own bug.
      if (status > 0 && status < 300 && !/^SyntaxError|\$http:baddata/.test(String(thrown))) throw thrown;
      broken.set(headers, true);
      return data;
    }
  };
  return (isArray(transforms) ? transforms.map(tolerate) : transforms && tolerant) as Transforms;
}
