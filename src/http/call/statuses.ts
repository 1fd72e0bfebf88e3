// What the status of an attempt says. One below 1 stands for no answer.

export function isSuccess(status: number | undefined): boolean {
  return status !== undefined && status >= 200 && status < 300;
}

/** Whether nobody knows what the server has done. A proxy that gives a 502 or a 504 does not know either. */
export function isUnsure(status: number | undefined): boolean {
  return status !== undefined && (status <= 0 || status === 502 || status === 504);
}

/** Whether the server could not be reached, or could not work. */
export function isUnreachable(status: number): boolean {
  return isUnsure(status) || status === 503;
}
