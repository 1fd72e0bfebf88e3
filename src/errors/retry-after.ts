import { headerOf, type Response } from './response';

const SECONDS = /^\d+$/;
/** Without a time of day, `Date.parse` would make a date of "-5" or "soon 1". */
const TIME_OF_DAY = /\d:\d\d:\d/;
/** The two obsolete forms of RFC 9110: `Sunday, 06-Nov-94 08:49:37 GMT` and `Sun Nov  6 08:49:37 1994`. */
const RFC_850_DATE = /(\d\d)-([a-z]{3})-(\d\d) /i;
const ASCTIME_ENDING = /:\d\d \d{4}$/;

/** In milliseconds. Gives nothing if the header is missing or makes no sense. */
export function readRetryAfter(response: Response): number | undefined {
  const header = headerOf(response, 'Retry-After');
  if (SECONDS.test(header)) return Number(header) * 1000;
  // The server's clock wrote the date, and the user's may be minutes off.
  const now = parseHttpDate(headerOf(response, 'Date')) || Date.now();
  const wait = parseHttpDate(header) - now;
  return isNaN(wait) ? undefined : Math.max(wait, 0);
}

function parseHttpDate(text: string): number {
  if (!TIME_OF_DAY.test(text)) return NaN;
  // This form names no zone, and would be read as local time.
  if (ASCTIME_ENDING.test(text)) return Date.parse(text + ' GMT');
  return Date.parse(
    text.replace(RFC_850_DATE, (_date, day, month, year) => `${day} ${month} ${fullYear(Number(year))} `),
  );
}

/** A two-digit year is the latest one that is at most fifty years ahead. */
function fullYear(digits: number): number {
  const latest = new Date(Date.now()).getUTCFullYear() + 50;
  return latest - ((latest - digits) % 100);
}
