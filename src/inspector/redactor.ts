// The app may print what it has sent. The inspector repeats texts of the page, and must not repeat that.
import type { IRequestConfig } from 'angular';
import { forEachPart } from '../errors/request-parts';
import { sentSecretsOf } from '../errors/sent-secrets';
import { HIDDEN } from '../support/text';
import { scrub } from '../support/urls';
import { probe } from '../support/values';

const REQUEST_LIMIT = 20;
const QUOTE_LIMIT = 160;

/** Anything shorter would too often be an ordinary word of the message. */
const SHORTEST_VALUE = 6;

type Hider = (text: string) => string;

export class Redactor {
  /** A message may be about any of the latest failures, and not only the one that it is quoted for. */
  private hiders: Hider[] = [];

  noteRequest(config: IRequestConfig): void {
    this.hiders = [...this.hiders, hiderFor(config)].slice(-REQUEST_LIMIT);
  }

  /** The text of an element, on one line, and with nothing that a failed call has sent. */
  quote(element: Element): string {
    const shown = (element as Partial<HTMLElement>).innerText ?? element.textContent;
    const redacted = this.hiders.reduceRight((text, hide) => hide(text), shown.trim());
    const line = scrub(redacted).replace(/[×✕✖]/g, '').replace(/\s+/g, ' ').trim();
    return line.length > QUOTE_LIMIT ? `${line.slice(0, QUOTE_LIMIT)}…` : line;
  }
}

function hiderFor(config: IRequestConfig): Hider {
  const secrets = sentSecretsOf(config);
  let values: string[] | undefined;
  return (text) => {
    values ??= sentValuesOf(config);
    return secrets.hideIn(values.reduce((rest, value) => rest.replaceAll(value, HIDDEN), text));
  };
}

/** Those of the query and the body, longest first. */
function sentValuesOf({ url, params, data }: IRequestConfig): string[] {
  const values = new Set([typeof data === 'string' ? data : '']);
  probe(() => forEachPart([String(url), params, data], (value) => values.add(String(value))));
  return [...values]
    .filter((value) => value.length >= SHORTEST_VALUE)
    .sort((first, second) => second.length - first.length);
}
