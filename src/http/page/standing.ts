// The messages that have stood for failures. A form that keeps its error says the same at the next Save.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { recall } from '../../support/recall';
import type { Call } from '../call/call';
import { isChange } from '../../support/methods';
import { addressOf, methodAndUrlOf } from '../call/target';

export interface Standing {
  /** The status and message of the last failure. */
  readonly failure: string;
  /** That of the message that stood for it. */
  text?: string;
}

export class StandingMessages {
  /** By method and URL, and then by query and record. */
  private readonly byCall = new Map<string, Map<string, Standing>>();

  /** The same for as long as the call fails in the same way. */
  noteFailure(call: Call, { status, message, response }: HttpError): Standing {
    const target = call.target();
    // The id of a POST may only count the calls, as in JSON-RPC.
    const record = JSON.stringify([addressOf(target), isChange(call.method) && target.ids()]);
    const failure = `${status} ${message}`;
    const byRecord = recall(this.byCall, methodAndUrlOf(response), new Map<string, Standing>());
    if (byRecord.get(record)?.failure !== failure) byRecord.delete(record);
    return recall(byRecord, record, { failure });
  }

  noteSuccess(response: Response): void {
    if (this.byCall.size) this.byCall.delete(methodAndUrlOf(response));
  }
}
