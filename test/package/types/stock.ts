// Code that knows nothing of the package. It is compiled both with the package and without it.
import type { IDeferred, IHttpResponse, IHttpService, IPromise, IQService } from 'angular';
import { expectTypeOf } from 'expect-type';

declare const $q: IQService;
declare const $http: IHttpService;
declare const deferred: IDeferred<number>;
declare const text: IPromise<string>;
const count = async () => 1;

expectTypeOf($q.all([count()])).toEqualTypeOf<IPromise<number[]>>();
expectTypeOf($q.all([1, 2, 3].map(count))).toEqualTypeOf<IPromise<number[]>>();
expectTypeOf($q.all([text])).toEqualTypeOf<IPromise<string[]>>();
expectTypeOf($q.all([count(), text])).toEqualTypeOf<IPromise<[number, string]>>();
expectTypeOf($q.all<number, string>([count(), text])).toEqualTypeOf<IPromise<[number, string]>>();
expectTypeOf($q.all([$http.get<string>('/'), count(), true])).toEqualTypeOf<
  IPromise<[IHttpResponse<string>, number, boolean]>
>();
expectTypeOf($q.all({ count: count(), text, plain: 1 })).toEqualTypeOf<
  IPromise<{ count: number; text: string; plain: number }>
>();
expectTypeOf($q.all([])).toEqualTypeOf<IPromise<never[]>>();
expectTypeOf($q.race([count(), count()])).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.race({ text })).toEqualTypeOf<IPromise<string>>();
expectTypeOf(text.then(count)).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.when(count())).toEqualTypeOf<IPromise<number>>();

deferred.resolve(count());
deferred.resolve();
$q.when(1).then(deferred.resolve, deferred.reject);
// @ts-expect-error: the wrong value
deferred.resolve(text);
