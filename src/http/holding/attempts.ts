// Tells an entry what becomes of a call's attempts, and the held twins of the call what that means for them.
import { toHttpError } from '../../errors/http-error';
import type { Follower } from '../call/call';
import type { Resending } from '../resending/resender';
import { isOnline } from './browser';
import type { Entry } from './entry';
import type { RuleTools } from './rules';

/** To be called as the call begins. A repeat has the entry until it ends. */
export function followAttempts(entry: Entry, resending: Resending, { admission, held }: RuleTools): Follower {
  const earlier = entry.resending;
  const error = earlier !== resending && toHttpError(entry.call.attempt.answer?.response);
  if (error)
    entry.apply({ type: 'failed', status: error.status, isUnsafe: admission.isUnsafe(entry, error) });
  entry.passTo(resending);

  const isNew = (): boolean => entry.state.heldAt === undefined;
  return {
    attemptMoved({ stage, status = 0 }) {
      if (entry.resending !== resending || stage === 'over' || stage === 'resting') return;
      entry.apply({ type: stage, status, isOnline: isOnline() });
      // This call now does the work.
      if (stage === 'sent' && isOnline() && isNew())
        held.twinsOf(entry).forEach((twin) => twin.apply({ type: 'paused', why: 'may be done twice' }));
    },

    callEnded(hasSucceeded, _failure, givenUp) {
      if (entry.resending !== resending) return;
      if (hasSucceeded && isNew()) settleTwins(entry, held.twinsOf(entry));
      const outcome = givenUp === 'discarded' ? givenUp : 'failed';
      entry.apply({ type: 'ended', outcome: hasSucceeded ? 'saved' : outcome });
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
