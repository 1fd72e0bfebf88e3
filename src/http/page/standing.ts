// The messages that have stood for failures. A form that keeps its error says the same at the next Save.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { recall } from '../../support/recall';
import type { Call } from '../call/call';
import { addressOf, methodAndUrlOf } from '../call/target';

export interface Standing {
  /** What the last failure was, and of which record. */
  failure: string;
  /** That of the message that stood for it. */
  text?: string;
}

export class StandingMessages {
  private readonly byCall = new Map<string, Standing>();

  /** The same for as long as the call fails in the same way. */
  noteFailure(call: Call, { status, message, response }: HttpError): Standing {
    const target = call.target();
    const failure = JSON.stringify([addressOf(target), target.ids, status, message]);
    const name = methodAndUrlOf(response);
    if (this.byCall.get(name)?.failure !== failure) this.byCall.delete(name);
    return recall(this.byCall, name, { failure });
  }

  noteSuccess(response: Response): void {
    if (this.byCall.size) this.byCall.delete(methodAndUrlOf(response));
  }
}
