import type { OwnReader } from '../errors/reading';
import { compileMatcher, type Test } from '../policy/matchers';
import type { Runtime } from '../policy/runtime';
import type { InterceptorOptions } from './options';
import { Page } from './page/page';
import { Reauthentication } from './resending/reauthentication';
import { Teller } from './telling/teller';
import { Troubles } from './telling/troubles';
import { watchUserActions } from './telling/user-actions';

const UNAUTHORIZED = { status: 401 };

/** What all the calls of one injector share: the interceptor's options, ready for use. */
export class Guard {
  readonly reportCaught: Test | undefined;
  readonly silentIf: Test | undefined;
  readonly readBody: OwnReader | undefined;
  readonly reauthentication: Reauthentication | undefined;
  readonly page: Page | undefined;
  readonly troubles: Troubles | undefined;
  readonly teller: Teller;
  readonly hasUserJustActed: (() => boolean) | undefined;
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
    if (remindAfter) this.hasUserJustActed = watchUserActions($injector);
    if (remindAfter || onReconnect)
      this.troubles = new Troubles(() => log.callSafely(() => onReconnect?.(), undefined));
    this.teller = new Teller($injector, options, this.page, this.troubles);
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

const guards = new WeakMap<Runtime, Guard>();

export function startGuard(runtime: Runtime, options: InterceptorOptions): Guard {
  const guard = new Guard(runtime, options);
  guards.set(runtime, guard);
  return guard;
}

/** Gives nothing until `$http` exists, or if it has no interceptor of ours. */
export function guardOf(runtime: Runtime): Guard | undefined {
  return guards.get(runtime);
}
