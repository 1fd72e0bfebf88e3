// The messages that have stood for failures. A form that keeps its error says the same at the next Save.
import type { HttpError } from '../../api/errors';
import { isChange } from '../../support/methods';
import { recall } from '../../support/recall';
import type { Call } from '../call/call';
import { addressOf } from '../call/target';

export interface Standing {
  /** The status and message of the last failure. */
  readonly failure: string;
  /** That of the message that stood for it. */
  text?: string;
}

/** For one method and URL, by query and record. */
export type Standings = Map<string, Standing>;

/** The same for as long as the call fails in the same way. */
export function standingFor(standings: Standings, call: Call, { status, message }: HttpError): Standing {
  const target = call.target();
  // The id of a POST may only count the calls, as in JSON-RPC.
  const record = JSON.stringify([addressOf(target), isChange(call.method) && target.ids()]);
  const failure = `${status} ${message}`;
  if (standings.get(record)?.failure !== failure) standings.delete(record);
  return recall(standings, record, { failure });
}
