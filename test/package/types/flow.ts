import type { IHttpResponse, IPromise } from 'angular';
import type qGuard from 'angular-q-guard';
import { expectTypeOf } from 'expect-type';

declare const promise: IPromise<number>;
const getJob = (run: qGuard.Run) => $http.get<Job>('/job', { timeout: run.cancelled });

expectTypeOf($q.delay(1)).toEqualTypeOf<IPromise<void>>();
expectTypeOf($q.delay(1, promise)).toEqualTypeOf<IPromise<number>>();
expectTypeOf(promise.timeout(1).cancelOn($scope).cancelOn(promise)).toEqualTypeOf<IPromise<number>>();
expectTypeOf(promise.then((value) => (value ? `${value}` : $q.cancel()))).toEqualTypeOf<IPromise<string>>();
// @ts-expect-error: the controller is not the signal
promise.cancelOn(new AbortController());

expectTypeOf($q.retry(getJob, { retryIf: { status: 503 } })).toEqualTypeOf<IPromise<IHttpResponse<Job>>>();
// @ts-expect-error: no such option
$q.retry(getJob, { attempts: 3 });

expectTypeOf($q.poll(getJob, { until: ({ data }) => data.done })).toEqualTypeOf<
  IPromise<IHttpResponse<Job>>
>();
// @ts-expect-error: a job has no such field
$q.poll(getJob, { until: ({ data }) => data.finished });

const find = $q.latest((run, query: string, page: number) => $q.when([query, `${page + run.attempt}`]));
expectTypeOf(find).toEqualTypeOf<(query: string, page: number) => IPromise<string[]>>();

const queue = $q.queue({ concurrency: 3 });
expectTypeOf(queue.add(() => promise)).toEqualTypeOf<IPromise<number>>();
// @ts-expect-error: read-only
queue.size = 0;

expectTypeOf($q.lazy(() => promise)).toEqualTypeOf<qGuard.Lazy<number>>();

expectTypeOf($q.allSettled([promise, 'a'])).toEqualTypeOf<
  IPromise<[qGuard.Settled<number>, qGuard.Settled<string>]>
>();
expectTypeOf($q.allSettled({ count: promise })).toEqualTypeOf<IPromise<{ count: qGuard.Settled<number> }>>();
