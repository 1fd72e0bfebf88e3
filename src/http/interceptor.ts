import type { OwnReader } from '../errors/reading';
import { compileMatcher, type Test } from '../policy/matchers';
import type { Runtime } from '../policy/runtime';
import type { InterceptorOptions } from './options';
import { Page } from './page/page';
import { Reauthentication } from './resending/reauthentication';
import { Writes } from './resending/writes';
import { Toasts } from './telling/toasts';
import { Outages } from './telling/outages';
import { Repeats } from './telling/repeats';
import { watchUserActions } from './telling/user-actions';

const UNAUTHORIZED = { status: 401 };

/** What all the calls of one injector share: the interceptor's options, ready for use. */
export class Interceptor {
  readonly reportCaught: Test | undefined;
  readonly silentIf: Test | undefined;
  readonly readBody: OwnReader | undefined;
  readonly reauthentication: Reauthentication | undefined;
  readonly page: Page | undefined;
  readonly repeats: Repeats | undefined;
  readonly outages: Outages | undefined;
  readonly toasts: Toasts = new Toasts(this);
  readonly writes = new Writes();
  private pending = 0;

  constructor(
    readonly runtime: Runtime,
    readonly options: InterceptorOptions,
  ) {
    const { $injector, log } = runtime;
    const { reportCaught, silentIf, readBody, shownIn, remindAfter, onReconnect } = options;
    const { reauthenticate, reauthenticateIf = UNAUTHORIZED } = options;

    this.reportCaught = reportCaught && compileMatcher('reportCaught', reportCaught);
    this.silentIf = silentIf && compileMatcher('silentIf', silentIf);
    this.readBody =
      readBody && ((body, response) => log.callSafely(() => readBody(body, response), undefined));
    this.reauthentication =
      reauthenticate &&
      new Reauthentication(runtime, reauthenticate, compileMatcher('reauthenticateIf', reauthenticateIf));

    if (shownIn) this.page = new Page($injector, shownIn);
    if (remindAfter) this.repeats = new Repeats();
    if (remindAfter) watchUserActions($injector);
    if (remindAfter || onReconnect)
      this.outages = new Outages(() => log.callSafely(() => onReconnect?.(), undefined));
  }

  /** To be called before any code of the app's gets the answer. Only the first call for each answer counts. */
  noteFailedAnswer(headers: unknown): void {
    this.page?.noteFailure(headers);
    this.runtime.events.emit({ type: 'answer failed', headers });
  }

  countPending(change: 1 | -1): void {
    this.pending += change;
    this.runtime.log.callSafely(this.options.onPendingChange, this.pending);
  }

  /** Whether a caller may get another reason than the response. */
  replacesReasons(): boolean {
    return !!(this.options.mapError || this.options.includeWrapped);
  }
}

const interceptors = new WeakMap<Runtime, Interceptor>();

export function startInterceptor(runtime: Runtime, options: InterceptorOptions): Interceptor {
  const interceptor = new Interceptor(runtime, options);
  interceptors.set(runtime, interceptor);
  return interceptor;
}

/** Gives nothing until `$http` exists, or if it has no interceptor of ours. */
export function interceptorOf(runtime: Runtime): Interceptor | undefined {
  return interceptors.get(runtime);
}
