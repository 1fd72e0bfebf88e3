import type { HttpErrorKind } from '../api/errors';

const SENTENCES: Record<number | string, string | undefined> = {
  401: 'You need to sign in.',
  403: 'You are not allowed to do this.',
  404: 'This could not be found.',
  413: 'What you sent is too large.',
  429: 'There were too many requests.',
  503: 'The server is unavailable.',
  abort: 'The request was cancelled.',
  network: 'The server could not be reached.',
  parse: 'The response could not be read.',
  timeout: 'The request timed out.',
};

/** What to show when the body has nothing fit to show. */
export function sentenceFor(kind: HttpErrorKind, status: number): string {
  return (
    SENTENCES[kind] ||
    SENTENCES[status] ||
    (status < 500 ? 'The server did not accept the request.' : 'The server could not complete the request.')
  );
}
