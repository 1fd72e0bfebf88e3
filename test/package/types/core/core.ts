import type * as angular from 'angular';
import type qGuard from 'angular-q-guard/core';

declare const $q: angular.IQService;
declare const $http: angular.IHttpService;
declare const guard: qGuard.Provider;

$q.fcall(() => 1).catchIf($q.TimeoutError, (error) => $q.toHttpError(error));
guard.grace(50);
// @ts-expect-error: the core has no interceptor
$q.httpInterceptor();
// @ts-expect-error: the same
guard.http({});
// @ts-expect-error: nor its options for one call
$http.get('/a', { guard: {} });
