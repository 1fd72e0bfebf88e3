// The faults that the panel offers.
import type api from '../../api/inspector';
import { isString, probe } from '../../support/values';
import { successStatusOf } from '../faults/answers';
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
  const own = { status: Number(status), data: isJson(body) ? (JSON.parse(body) as unknown) : body };
  return READY_FAULTS.get(name) ?? (isFault(own) ? own : undefined);
}

/** What the developer may not expect of the status and the body that they have typed. */
export function cautionsFor(choice: Choice): string[] {
  if (choice.name !== OWN_FAULT) return [];
  const fault = faultOf(choice);
  const status = successStatusOf(fault);
  return [
    !fault && 'A status is a whole number from 200 to 599.',
    !!status && explainSuccess(status),
    !!choice.body.trim() && !isJson(choice.body) && 'This body is not valid JSON, so it is sent as text.',
  ].filter(isString);
}

export function explainSuccess(status: number): string {
  return `To $http, ${status} is a success. It is a failure only if rejectIf or an interceptor refuses the body.`;
}

function isJson(text: string): boolean {
  return probe((): unknown => JSON.parse(text)) !== undefined;
}

export function describeFault(fault: api.Fault): string {
  if (fault === 'hang') return 'hangs';
  if (fault === 'network') return 'drops its connection';
  return `${successStatusOf(fault) ? 'answers' : 'fails'} with ${fault.status}`;
}
