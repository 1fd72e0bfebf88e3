// Work that a report starts is marked. If its failure were reported in turn, reporting could loop.
import { includes } from '../support/values';
import { type Context, inContext, type Mark } from '../tracking';

const REPORT: Mark = {};

export const REPORT_CONTEXT: Context = [REPORT];

export function asReport<Result>(work: () => Result): Result {
  return inContext(REPORT_CONTEXT, work);
}

export function isStartedByReport(context: Context): boolean {
  return !!context && includes(context, REPORT);
}
