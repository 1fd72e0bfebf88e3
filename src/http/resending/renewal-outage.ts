import type { IQService } from 'angular';
import type { Renewal } from '../call/call';
import { Fate, rejectAsCall } from '../../policy/fate';

/** `fate` is that of the renewal's own call. Gives nothing if that call was refused, so that the session is over. */
export function outageBehind($q: IQService, fate: Fate | undefined): Renewal['outage'] {
  const call = fate?.call;
  if (!call) return undefined;
  const { kind, status } = call.error;
  if (kind !== 'network' && kind !== 'timeout' && status < 500) return undefined;

  // A silent renewal cannot speak for the calls that have waited for it.
  const reported = call.isSilent ? new Fate() : fate;
  let isPending = true;
  return {
    report() {
      // The run has caught the failure, so it needs a loose end.
      if (isPending && reported.stage === 'open') rejectAsCall($q, call.reason, call, reported);
      isPending = false;
    },
  };
}
