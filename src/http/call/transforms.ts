// When a response transform throws, $http rejects with that error, and the status and config are lost.
import { forEach, type IHttpResponseTransformer, type IRequestConfig } from 'angular';
import { isBadDataError } from '../../angular/own-reports';
import { noteBrokenBody } from '../../errors/broken-body';
import { isBug } from '../../errors/reasons';
import { isResponse } from '../../errors/response';
import { isSuccess } from '../../support/statuses';
import { isFunction } from '../../support/values';
import { runningCatch } from '../../tracking';
import { keepResponse } from './attempt';

type Transforms = IRequestConfig['transformResponse'];

interface Tolerant extends IHttpResponseTransformer {
  $$replaces?: { transforms: Transforms };
}

/** From here until the answer, the config has one transform that runs the app's and survives a broken body. */
export function tolerateBrokenBody(
  config: IRequestConfig,
  onAnswer: (headers: unknown, status: number) => void,
): void {
  restoreTransforms(config);
  const transforms = config.transformResponse;

  const tolerant: Tolerant = (body: unknown, headers, status): unknown => {
    restoreTransforms(config);
    // A transform is the first code of the app's to get the answer.
    onAnswer(headers, status);
    try {
      if (isFunction(transforms)) return transforms(body, headers, status);
      forEach(
        transforms,
        (transform: IHttpResponseTransformer) => (body = transform(body, headers, status) as unknown),
      );
    } catch (thrown) {
      if (!isBrokenBody(thrown, status)) return passOn(thrown);
      noteBrokenBody(headers);
    }
    return body;
  };
  tolerant.$$replaces = { transforms };
  config.transformResponse = tolerant;
}

/** Interceptors and callers must find the app's own functions in the config. */
export function restoreTransforms(config: IRequestConfig): void {
  const present: Tolerant | Tolerant[] | undefined = config.transformResponse;
  if (typeof present === 'function' && present.$$replaces)
    config.transformResponse = present.$$replaces.transforms;
}

/** A transform may well choke on an error body. On a 2xx, anything but bad syntax is its own bug. */
function isBrokenBody(thrown: unknown, status: number): boolean {
  return isBadDataError(thrown) || (isSuccess(status) ? thrown instanceof SyntaxError : isBug(thrown));
}

/** What a transform throws on purpose reaches the caller. On an error status, it wraps the response. */
function passOn(thrown: unknown): never {
  const response = runningCatch()?.source.reason();
  if (isResponse(response)) keepResponse(response, true);
  throw thrown;
}
