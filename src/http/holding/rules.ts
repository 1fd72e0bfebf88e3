// What holding adds to the rules by which one call is sent again.
import type { HttpError } from '../../api/errors';
import { toResponse } from '../../errors/http-error';
import type { Response } from '../../errors/response';
import { callOf } from '../../policy/failures/progress';
import { isUnreachable } from '../../support/statuses';
import { originOf } from '../../support/urls';
import { extend } from '../../support/values';
import type { Catch } from '../../tracking';
import type { Clock } from '../call/clock';
import { droppedConnection } from '../call/no-answer';
import { canBeSentAgain, type FailedAttempt, type Failure, type Rules, type Wait } from '../resending/loop';
import type { Resending } from '../resending/resender';
import type { Outages } from '../telling/outages';
import type { Toasts } from '../telling/toasts';
import type { Admission } from './admission';
import type { Entry } from './entry';
import type { HeldCalls } from './held-calls';
import { isOut } from './state';

export interface RuleTools {
  readonly admission: Admission;
  readonly held: HeldCalls;
  readonly clock: Clock;
  readonly outages: Outages;
  readonly toasts: Pick<Toasts, 'noteHeld'>;
}

export function withHolding(entry: Entry, resending: Resending, tools: RuleTools): Rules {
  const { admission, held, clock, outages, toasts } = tools;
  const { rules, loop } = resending;
  const { call } = loop;
  /** While an interceptor's repeat is under way, the entry is that one's. */
  const hasEntry = (): boolean => entry.resending === resending;

  function waitAfter(failure: FailedAttempt): Wait | undefined {
    const { attempt, error, reason } = failure;
    if (!hasEntry()) return rules.waitAfter(failure);
    if (!attempt.isRepeated) admission.judge(entry, error);
    const isOutage = isUnreachable(error.status) && canBeSentAgain(failure);
    const holding = inLine(() => holdForOutage(error));
    if (isOutage && entry.isHeld()) return holding;

    // An interceptor that takes its time, and then gives another reason, may have asked the user.
    const isDecided = attempt.isRepeated || (attempt.wasAnswerKept && !toResponse(reason));
    // It may have left the list during a slow try, but has had its retries.
    const wasHeld = entry.state.heldAt !== undefined;
    const wantedAt = wasHeld ? entry.wantedAt : undefined;
    const wait = isOutage && wasHeld ? undefined : rules.waitAfter({ ...failure, wantedAt });
    if (wait) return keepingPlace(wait, error);
    return isOutage && !isDecided && admission.takes(entry, error) ? holding : undefined;
  }

  /** A call that is held leaves only through the line, and so does a write of a record that is held. */
  function waitBefore(failure: FailedAttempt): Wait | undefined {
    const { state } = entry;
    const ahead = hasEntry() && lineOfIt();
    if (!ahead) return rules.waitBefore(failure);
    if (isOut(state) && !state.pause && !entry.blockedUntil()) return undefined;
    return inLine(() => {
      if (ahead !== entry) admission.judge(entry, failure.error);
      enter(ahead === entry ? entry.error! : failure.error, ahead.origin);
      entry.apply({ type: 'ready' });
    });
  }

  /** The entry whose line it has to wait in. */
  function lineOfIt(): Entry | undefined {
    if (entry.belongsInLine()) return entry;
    const isLogin = resending.isUrgent() && held.aheadOf(entry, 'renewing');
    return isLogin ? undefined : held.aheadOf(entry);
  }

  function inLine(onBegin: () => void): Wait {
    return { why: 'hold', begin: (onOver) => (onBegin(), entry.wait(() => onOver(true))) };
  }

  function keepingPlace({ why, begin }: Wait, error: HttpError): Wait {
    return {
      why,
      begin(onOver) {
        entry.noteOutage(undefined);
        entry.apply({ type: why === 'renewal' ? 'renewing' : 'retrying' });
        return begin((goesOn) => onOver(goesOn || holdForRenewal(error)));
      },
    };
  }

  function holdForOutage(error: HttpError): void {
    const isAlone = entry.isServerBack();
    const outage = outages.at(error);
    toasts.noteHeld(call, error, outage);
    entry.noteOutage(outage);
    hold(error, outage.since, error);
    if (isAlone) entry.apply({ type: 'paused', why: 'fails alone' });
  }

  /** The write's own origin answers, so only time can tell when the renewal will work. */
  function holdForRenewal(error: HttpError): boolean {
    const outage = call.renewal?.outage;
    if (!outage || !isUnreachable(outage.error.status) || entry.state.isRead) return false;
    // The app's matchers are to judge this write, and not its 401.
    const { method, url } = error;
    const judged = extend(Object.create(outage.error) as HttpError, { method, url });
    if (!hasEntry() || !(entry.isHeld() || admission.takes(entry, judged))) return false;
    outage.excuse();
    hold(error, entry.state.heldAt ?? clock.now(), outage.error);
    return true;
  }

  /** `cause` is the failure that has met the outage. */
  function hold(error: HttpError, since: number, cause: HttpError): void {
    enter(cause, call.attempt.wasSent || !entry.origin ? originOf(error.response.config.url) : entry.origin);
    resending.beginAnew();
    entry.apply({ type: 'held', length: clock.now() - since, retryAfter: cause.retryAfter });
  }

  function enter(error: HttpError, origin: string): void {
    // The user has clicked again, since nothing seemed to happen.
    if (!entry.belongsInLine() && held.twinsOf(entry).length)
      entry.apply({ type: 'paused', why: 'may be done twice' });
    entry.noteFailure(error, origin);
  }

  function unsentResponse(): Response {
    return droppedConnection({ headers: {}, ...loop.original, method: call.method });
  }

  /** An old interceptor may unwrap the response, choke on its missing body, or fail to fetch a token first. */
  function failureBehind(reason: unknown, caught: Catch | undefined): Failure | undefined {
    const { answer, wasSent } = call.attempt;
    if (wasSent) {
      // Another call's response means that the interceptor has sent it again itself.
      const isOutage = !toResponse(reason) && answer && isUnreachable(answer.response.status);
      return isOutage ? { response: answer.response, reason, isReplaced: true } : undefined;
    }
    // That call has been told by itself. `mapError` may have replaced its reason.
    const other = toResponse(callOf(caught)?.error ?? reason);
    const response = entry.isHeld() && other && isUnreachable(other.status) ? unsentResponse() : undefined;
    return response && { response, reason: response, isReplaced: true };
  }

  const hasNoRoom = (): boolean => !call.attempt.number && !entry.belongsInLine() && held.isFull();
  return {
    obstacle: () => (entry.state.isDiscarded ? 'discarded' : hasNoRoom() ? 'no room' : rules.obstacle()),
    waitAfter,
    waitBefore,
    delay: () => (lineOfIt() ? (call.repeats?.attempt.answer?.response ?? unsentResponse()) : undefined),
    failureBehind,
  };
}
