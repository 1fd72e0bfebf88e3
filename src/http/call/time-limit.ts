// The timeout option. `$http` takes a number or a promise, so it gets one promise that stands for both.
import type { IHttpRequestTransformer, IRequestConfig } from 'angular';
import { type Interruption, interruptionBy, noteInterruption } from '../../angular/interruptions';
import { markAsTimerPromise, startQuietTimer } from '../../angular/timers';
import type { Runtime } from '../../policy/runtime';
import { includes, isThenable, noop, tagOf } from '../../support/values';

const BINARY_RESPONSES = ['blob', 'arraybuffer'];
const BINARY_BODY = /^(FormData|Blob|File|ArrayBuffer|DataView|.+Array)$/;

export interface TimeLimit {
  /** Whether this limit, and not the caller's promise, has ended the attempt. */
  hasRunOut: boolean;
  end: () => void;
}

/** To be called once every other interceptor has had the request. */
export function limitTime(
  runtime: Runtime,
  attempt: { timeLimit: TimeLimit | undefined },
  config: IRequestConfig,
  milliseconds: number,
): void {
  const { timeout, transformRequest, responseType } = config;
  const hasOwnNumber = (timeout ?? undefined) !== undefined && !isThenable(timeout);
  if (hasOwnNumber || includes(BINARY_RESPONSES, responseType)) return;

  const limit = (attempt.timeLimit = { hasRunOut: false, end: noop });
  // An upload library makes its FormData in a transform, so only a last transform knows the body.
  const last = (body: unknown): unknown => {
    config.transformRequest = transformRequest;
    if (!BINARY_BODY.test(tagOf(body))) startTimer(runtime, config, milliseconds, limit);
    return body;
  };
  config.transformRequest = ([] as IHttpRequestTransformer[]).concat(transformRequest ?? [], last);
}

function startTimer(
  { $q, $injector }: Runtime,
  config: IRequestConfig,
  milliseconds: number,
  limit: TimeLimit,
): void {
  const { timeout } = config;
  const either = $q.defer();
  let isOver = false;

  function interrupt(interruption: Interruption): void {
    if (isOver) return;
    isOver = true;
    noteInterruption(config.headers, interruption);
    if (interruption === 'timeout') markAsTimerPromise(either.promise);
    either.resolve();
  }

  const onTimeUp = (): void => {
    limit.hasRunOut = true;
    interrupt('timeout');
  };
  const cancelTimer = startQuietTimer($injector, onTimeUp, milliseconds);
  limit.end = () => {
    isOver = true;
    cancelTimer();
  };
  if (isThenable(timeout)) timeout.then(() => interrupt(interruptionBy(timeout)), noop);

  // The backend reads it at once. After that, the app must find its own value in the config.
  config.timeout = either.promise;
  $injector.get('$rootScope').$evalAsync(() => {
    if (timeout === undefined) delete config.timeout;
    else config.timeout = timeout;
  });
}
