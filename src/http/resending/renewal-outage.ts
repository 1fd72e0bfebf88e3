import type { IQService } from 'angular';
import type { Renewal } from '../call/call';
import { Progress, rejectAsCall } from '../../policy/failures/progress';

/** `progress` is that of the renewal's own call. Gives nothing if that call was refused, so that the session is over. */
export function outageBehind($q: IQService, progress: Progress | undefined): Renewal['outage'] {
  const call = progress?.call;
  if (!call) return undefined;
  const { kind, status } = call.error;
  if (kind !== 'network' && kind !== 'timeout' && status < 500) return undefined;

  // A silent renewal cannot speak for the calls that have waited for it.
  const reported = call.isSilent ? new Progress() : progress;
  let isPending = true;
  return {
    report() {
      // The run has caught the failure, so it needs a loose end.
      if (isPending && reported.stage === 'open') rejectAsCall($q, call.reason, call, reported);
      isPending = false;
    },
  };
}
