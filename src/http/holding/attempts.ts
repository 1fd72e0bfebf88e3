// Tells an entry what becomes of a call's attempts, and the held twins of the call what that means for them.
import { toHttpError } from '../../errors/http-error';
import { isSuccess } from '../../support/statuses';
import type { Follower } from '../call/call';
import { isOnline } from '../call/no-answer';
import type { Resending } from '../resending/resender';
import type { Entry } from './entry';
import type { RuleTools } from './rules';

/** To be called as the call begins. A repeat has the entry until it ends. */
export function followAttempts(entry: Entry, resending: Resending, { admission, held }: RuleTools): Follower {
  const earlier = entry.resending;
  const error = earlier !== resending && toHttpError(entry.call.attempt.answer?.response);
  if (error) admission.judge(entry, error);
  entry.passTo(resending);

  const isNew = (): boolean => entry.state.heldAt === undefined;
  return {
    attemptMoved({ stage, status = 0 }) {
      if (entry.resending !== resending || stage === 'over' || stage === 'resting') return;
      entry.apply({ type: stage, status, isOnline: isOnline() });
      if (stage !== 'sent' || !isNew()) return;
      // This call now does the work. Offline, it will be paused itself, and its twin is not tried meanwhile.
      const twins = held.twinsOf(entry).filter(({ state }) => isOnline() || !state.isUnsafe);
      twins.forEach((twin) => twin.apply({ type: 'paused', why: 'may be done twice' }));
    },

    callEnded(hasSucceeded, response, givenUp) {
      if (entry.resending !== resending) return;
      const { attempt } = entry.call;
      // An old interceptor may make a value of a failure.
      const { status = 200 } = response ?? attempt;
      const isSaved =
        hasSucceeded && (attempt.isRepeated ? entry.state.outcome === 'saved' : isSuccess(status));
      if (isSaved && isNew()) settleTwins(entry, held.twinsOf(entry));
      const otherOutcome = givenUp === 'discarded' ? givenUp : 'failed';
      entry.apply({ type: 'ended', outcome: isSaved ? 'saved' : otherOutcome });
      entry.passTo(earlier);
    },
  };
}

/** The user's own second try has succeeded. */
function settleTwins(entry: Entry, twins: Entry[]): void {
  const { beginning, press } = entry.call;
  twins
    .filter((twin) => twin.place < entry.place && twin.call.beginning.action() !== beginning.action())
    .filter((twin) => twin.body().isExact && (press || beginning.followsAction()))
    .forEach((twin) => twin.discard());
}
