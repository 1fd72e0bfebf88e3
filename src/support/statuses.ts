// What the status of an attempt says. One below 1 stands for no answer.
import { includes } from './values';

/** Those from 520 are Cloudflare's. */
const GATEWAY_STATUSES = [502, 504, 520, 521, 522, 523, 524, 530];

export function isSuccess(status: number | undefined): boolean {
  return status !== undefined && status >= 200 && status < 300;
}

/** Whether nobody knows what the server has done. A proxy that gives one of these does not know either. */
export function isUnsure(status: number | undefined): boolean {
  return status !== undefined && (status <= 0 || includes(GATEWAY_STATUSES, status));
}

/** Whether the server could not be reached, or could not work. */
export function isUnreachable(status: number): boolean {
  return isUnsure(status) || status === 503;
}
