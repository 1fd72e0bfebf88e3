import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HttpError } from '../../api/errors';
import { scrub } from '../../support/urls';
import { explain } from '../record/explanations';
import { originOf } from '../record/origin';
import type { Entry } from '../record/record';
import { ExpectButton, Suggestions } from './offers';
import { Outline } from './outline';
import type { Props } from './panel';

export function FailuresTab({ inspector }: Props): JSX.Element {
  const { record, access } = inspector;
  const [pointedAt, point] = useState<Entry | undefined>(undefined);

  return (
    <>
      {!access.interceptorOptions() && (
        <p class="notice">
          This app has no qGuard interceptor, so calls that it catches are not listed. Set-up has the code to
          add.
        </p>
      )}
      {record.entries.length ? (
        <div class="toolbar">
          <span>Newest first</span>
          <button class="quiet" onClick={() => record.clear()}>
            Clear
          </button>
        </div>
      ) : (
        <p class="empty">
          Nothing has failed yet. Use the app, and then make one of its calls fail under Calls.
        </p>
      )}
      <ol class="rows">
        {record.entries.toReversed().map((entry) => (
          <Row key={entry.id} inspector={inspector} entry={entry} point={point} />
        ))}
      </ol>
      <Outline element={pointedAt?.message?.element.deref()} />
    </>
  );
}

interface RowProps extends Props {
  readonly entry: Entry;
  readonly point: (entry: Entry | undefined) => void;
}

function Row({ inspector, entry, point }: RowProps): JSX.Element {
  const { error, httpError, message, time } = entry;
  const { outcome, why } = explain(entry, inspector.access.interceptorOptions());
  const origin = originOf(entry);
  const element = message?.element.deref();

  return (
    <li
      class="failure"
      onMouseEnter={() => point(entry)}
      onMouseLeave={() => point(undefined)}
      onFocusIn={() => point(entry)}
      onFocusOut={() => point(undefined)}
    >
      <div class="line">
        <span class={`outcome ${outcome}`}>{outcome}</span>
        <strong class="name">{titleOf(error)}</strong>
        <time>{time.toTimeString().slice(0, 8)}</time>
      </div>
      <p>{scrub(String(error.message))}</p>
      <p class="why">{why}</p>
      {origin && <p class="origin">at {origin}</p>}
      {element?.isConnected && (
        <button onClick={() => (element.scrollIntoView({ block: 'center' }), inspector.onChange())}>
          Find the message
        </button>
      )}
      {outcome !== 'shown' && <Suggestions store={inspector.store} suggestions={entry.suggestions} />}
      {httpError && !['shown', 'silent', 'cancelled'].includes(outcome) && (
        <ExpectButton store={inspector.store} error={httpError} />
      )}
    </li>
  );
}

function titleOf(error: Error): string {
  if (error.name !== 'HttpError' || !('kind' in error)) return String(error.name);
  const { method, url, kind, status } = error as HttpError;
  return `${method} ${url} → ${kind === 'status' ? status : kind}`;
}
