// The faults that the panel offers.
import type api from '../../api/inspector';
import { probe } from '../../support/values';
import { isFault } from '../faults/checks';

const refusal = (status: number, more?: object): api.Fault => ({
  status,
  data: { message: 'The inspector made this call fail.', ...more },
});

export const READY_FAULTS = new Map<string, api.Fault>([
  ['401 Unauthorized', refusal(401)],
  ['403 Forbidden', refusal(403)],
  ['404 Not found', refusal(404)],
  ['422 Invalid fields', refusal(422, { errors: { name: ['The inspector refused this value.'] } })],
  ['500 Server error', refusal(500)],
  ['503 Unavailable', refusal(503)],
  ['A dropped connection', 'network'],
  ['A hang', 'hang'],
]);

export const OWN_FAULT = 'My own status and body';

/** What the developer has chosen and typed. */
export interface Choice {
  readonly name: string;
  readonly status: string;
  readonly body: string;
}

export const FIRST_CHOICE: Choice = {
  name: '500 Server error',
  status: '409',
  body: '{ "message": "Someone else has changed this." }',
};

/** Gives nothing for a status that no server could send. A body that is no JSON is sent as text. */
export function faultOf({ name, status, body }: Choice): api.Fault | undefined {
  const own = { status: Number(status), data: probe((): unknown => JSON.parse(body)) ?? body };
  return READY_FAULTS.get(name) ?? (isFault(own) ? own : undefined);
}

export function describeFault(fault: api.Fault): string {
  if (fault === 'hang') return 'hangs';
  return fault === 'network' ? 'drops its connection' : `fails with ${fault.status}`;
}
