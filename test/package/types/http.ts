import type qGuard from 'angular-q-guard';
import { expectTypeOf } from 'expect-type';

$q.httpInterceptor<{ success: boolean }>({
  onUnhandled: (error) => expectTypeOf(error).toEqualTypeOf<qGuard.HttpError>(),
  onStatus: { 401: (error) => error.url, network: (error) => error.attempts },
  onFailure: (error) => expectTypeOf(error).toEqualTypeOf<qGuard.HttpError>(),
  timeout: 30000,
  onPendingChange: (count) => expectTypeOf(count).toBeNumber(),
  reportCaught: (error) => error.status >= 500 || error.kind === 'network',
  reauthenticateIf: [{ status: 419 }, /expired/, ({ url }) => url !== '/login'],
  shownIn: '.alert-danger',
  silentIf: [{ status: 404, url: /users/ }, ({ code }) => code === 'off'],
  remindAfter: 60000,
  onReconnect: () => loader.toggle(false),
  includeWrapped: true,
  collapseWithin: 3000,
  rejectIf: (response) => !response.data.success,
  retry: {
    methods: ['POST'],
    retryIf: ({ kind }) => kind === 'rejected',
    onRetry: ({ reason }) => reason.status,
  },
});
// @ts-expect-error: no such option
$q.httpInterceptor({ onError() {} });
// @ts-expect-error: a selector is a string
$q.httpInterceptor({ shownIn: document.body });
// @ts-expect-error: a limit for every call is a number
$q.httpInterceptor({ timeout: $q.when() });
// @ts-expect-error: no such kind
$q.httpInterceptor({ onStatus: { offline() {} } });
// @ts-expect-error: true matches no HttpError
$q.httpInterceptor({ reportCaught: true });
// @ts-expect-error: true is no count
$q.httpInterceptor({ retry: true });

$http.post('/api', {}, { guard: { retry: { retries: 1 }, reauthenticate: false } });
$http({ method: 'GET', url: '/api', guard: { silent: true } });
// @ts-expect-error: no such option
$http.get('/api', { guard: { quiet: true } });

expectTypeOf($q.toHttpError(7)).toEqualTypeOf<qGuard.HttpError | undefined>();

declare const deep: import('../../../dist/types/rejections').Provider;
const guard: qGuard.Provider = deep;
guard
  .grace(50)
  .http({ hold: /api/, onHoldChange: (calls) => expectTypeOf(calls).toEqualTypeOf<qGuard.HeldCall[]>() })
  .http([
    '$log',
    ($log: angular.ILogService) => ({ onUnhandled: (error) => $log.warn(error.label, error.retryAfter) }),
  ]);
$http.put('/api', {}, { guard: { record: 'a', hold: false, label: 'Save' } });
guard.http({
  holdIf: ({ method }) => method !== 'GET',
  resendIf: [{ status: 503 }],
  pauseAfter: 0,
  pauseOnLeave: false,
  onHoldChange: ([call]) =>
    expectTypeOf(call.outcome).toEqualTypeOf<'saved' | 'failed' | 'discarded' | undefined>(),
});
// @ts-expect-error: true matches no HttpError
guard.http({ resendIf: true });
// An app's own stand-in needs none of the newer members.
export const standIn: qGuard.HeldCall = {
  method: 'PUT',
  url: '/',
  label: '',
  state: 'paused',
  mayHaveArrived: true,
  send() {},
  discard() {},
};
// @ts-expect-error: a URL is matched by a RegExp
guard.http({ hold: '/api' });
