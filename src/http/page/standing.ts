// The messages that have stood for failures. A form that keeps its error says the same at the next Save.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { isChange } from '../../support/methods';
import { recall } from '../../support/recall';
import type { Call } from '../call/call';
import { addressOf, methodAndUrlOf } from '../call/target';

export interface Standing {
  /** The status and message of the last failure. */
  readonly failure: string;
  /** That of the message that stood for it. */
  text?: string;
}

export interface StandingMessages {
  /** The same for as long as the call fails in the same way. */
  noteFailure(call: Call, error: HttpError): Standing;
  noteSuccess(response: Response): void;
}

export function createStandingMessages(): StandingMessages {
  /** By method and URL, and then by query and record. */
  const byCall = new Map<string, Map<string, Standing>>();
  return {
    noteFailure(call, { status, message, response }) {
      const target = call.target();
      // The id of a POST may only count the calls, as in JSON-RPC.
      const record = JSON.stringify([addressOf(target), isChange(call.method) && target.ids()]);
      const failure = `${status} ${message}`;
      const byRecord = recall(byCall, methodAndUrlOf(response), new Map<string, Standing>());
      if (byRecord.get(record)?.failure !== failure) byRecord.delete(record);
      return recall(byRecord, record, { failure });
    },
    noteSuccess(response) {
      if (byCall.size) byCall.delete(methodAndUrlOf(response));
    },
  };
}
