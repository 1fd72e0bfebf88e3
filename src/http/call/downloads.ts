import type { IPromise, IQService } from 'angular';
import { SIZE_LIMIT } from '../../errors/limits';
import type { Response } from '../../errors/response';
import { hasTag } from '../../support/values';

/** The `Blob` of a failed download can only be read asynchronously. For any other body, `next` runs at once. */
export function withReadableBody<Result>(
  $q: IQService,
  { data }: Response,
  next: (bytes?: unknown) => Result,
): Result | IPromise<Result> {
  if (!hasTag(data, 'Blob') || data.size > SIZE_LIMIT) return next();

  const bytes = $q.defer<unknown>();
  const reader = new FileReader();
  reader.onloadend = () => bytes.resolve(reader.result);
  reader.readAsArrayBuffer(data);
  return bytes.promise.then(next);
}
