// Some servers answer a failure with the request's own body. What the user wrote is then no message of theirs.
import type { IRequestConfig } from 'angular';
import { isString, probe } from '../support/values';
import { partsIn, type RequestPart } from './request-parts';
import { isOldError } from './sent-secrets';

export class Echo {
  private texts: Set<string> | undefined = undefined;

  constructor(
    private readonly config: IRequestConfig,
    private readonly body: unknown,
  ) {}

  /** Whether the body repeats the whole request, and this text is a part of that. */
  has(text: string): boolean {
    return (this.texts ??= probe(() => this.findTexts()) ?? new Set()).has(text);
  }

  private findTexts(): Set<string> {
    const { body, config } = this;
    const request: unknown = config.data ?? config.params;
    const sent = partsIn(request);
    const texts = new Set<string>();
    const isSameText = isString(request) && isString(body) && request.trim() === body.trim();
    if (!isSameText && !(sent.length && holdsAll(partsIn(body), sent))) return texts;

    if (isString(body)) texts.add(body.trim());
    // A form's old errors were the server's own words.
    sent.forEach(({ name, value }) => isOldError(name) || texts.add(value.trim()));
    return texts;
  }
}

/** Only the last key of each counts, since the server may have put the request in an envelope. */
function holdsAll(held: RequestPart[], wanted: RequestPart[]): boolean {
  const pairOf = ({ name, value }: RequestPart): string => `${name.trim().split(' ').pop()}=${value.trim()}`;
  const pairs = new Set<string>();
  held.forEach((part) => pairs.add(pairOf(part)));
  return wanted.every((part) => pairs.has(pairOf(part)));
}
