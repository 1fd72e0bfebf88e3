import type { IQService } from 'angular';
import { declareHandled } from '../../policy/failures/handled';
import { Progress, rejectAsCall } from '../../policy/failures/progress';
import type { RenewalOutage } from '../call/call';

/** `progress` is that of the renewal's own call. Gives nothing if that call was refused, so that the session is over. */
export function outageBehind($q: IQService, progress: Progress | undefined): RenewalOutage | undefined {
  const call = progress?.call;
  if (!call) return undefined;
  const { error } = call;
  if (error.kind !== 'network' && error.kind !== 'timeout' && error.status < 500) return undefined;

  // A silent renewal cannot speak for the calls that have waited for it.
  let reported = call.isSilent ? new Progress() : progress;
  let isPending = true;
  return {
    error,
    report() {
      // The run has caught the failure, so it needs a loose end.
      if (isPending && reported.stage === 'open') rejectAsCall($q, call.reason, call, reported);
      isPending = false;
    },
    excuse() {
      if (!isPending || reported.stage !== 'open') return;
      declareHandled(reported);
      reported = new Progress();
    },
  };
}
