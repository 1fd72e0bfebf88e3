import type { IQService } from 'angular';
import { Fate, rejectAsCall } from '../../policy/fate';

/** A renewal has failed, but the session is not known to be over. The user hears of this in place of the 401s. */
export interface RenewalOutage {
  /** Has an effect only the first time. */
  report(): void;
}

/** `fate` is that of the renewal's own call. Gives nothing if that call was refused. */
export function outageBehind($q: IQService, fate: Fate | undefined): RenewalOutage | undefined {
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
