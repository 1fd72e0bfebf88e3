import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HttpError } from '../../api/errors';
import { scrub } from '../../support/urls';
import { explain } from '../record/explanations';
import { originOf } from '../record/origin';
import type { Entry } from '../record/record';
import { nameOf, routeOf } from '../routes';
import { Expectation } from './expectation';
import { explainSuccess } from './fault-choices';
import { Suggestions } from './offers';
import { Outline } from './outline';
import type { Props } from './props';
import { WaitingCalls } from './waiting-calls';

export function FailuresTab({ inspector }: Props): JSX.Element {
  const { record, access } = inspector;
  const [pointedAt, point] = useState<Entry | undefined>(undefined);
  const isWaiting = inspector.waits.list().length + inspector.faults.hangingCount > 0;

  return (
    <>
      {!access.interceptorOptions() && (
        <p class="notice">
          This app has no qGuard interceptor, so calls that it catches are not listed. Set-up has the code to
          add.
        </p>
      )}
      <Successes inspector={inspector} />
      <WaitingCalls inspector={inspector} />
      {record.entries.length || inspector.waits.hasEnded() ? (
        <div class="toolbar">
          <span>Newest first</span>
          <button class="quiet" onClick={() => (record.clear(), inspector.waits.clear())}>
            Clear
          </button>
        </div>
      ) : (
        !isWaiting && (
          <p class="empty">
            Nothing has failed yet. Use the app, and then make one of its calls fail under Calls.
          </p>
        )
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

/** A fault with a status such as 200 gives no failure, and would seem to have done nothing. */
function Successes({ inspector: { calls, record } }: Props): JSX.Element {
  const refused = record.entries.flatMap(({ httpError }) =>
    httpError && httpError.status >= 200 && httpError.status < 300 ? nameOf(routeOf(httpError)) : [],
  );
  const answered = calls
    .list([])
    .filter(({ route, successStatus }) => successStatus && !refused.includes(nameOf(route)));
  return (
    <>
      {answered.map(({ route, successStatus }) => (
        <p key={nameOf(route)} class="notice">
          A fault answered {nameOf(route)}. {explainSuccess(successStatus!)}
        </p>
      ))}
    </>
  );
}

interface RowProps extends Props {
  readonly entry: Entry;
  readonly point: (entry: Entry | undefined) => void;
}

function Row({ inspector, entry, point }: RowProps): JSX.Element {
  const { error, httpError, message, time, toasts = 0 } = entry;
  const { outcome, why } = explain(entry, inspector.access.interceptorOptions());
  const origin = originOf(entry);
  const element = message?.element.deref();

  return (
    <li
      class="failure"
      data-key={entry.id}
      onMouseEnter={() => point(entry)}
      onMouseLeave={() => point(undefined)}
      onFocusIn={() => point(entry)}
      onFocusOut={() => point(undefined)}
    >
      <div class="line">
        <span class={`outcome ${outcome}`}>{outcome}</span>
        <strong class="name">{titleOf(error)}</strong>
        {toasts > 1 && <span class="count">told {toasts} times</span>}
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
      {outcome !== 'shown' && <Offers inspector={inspector} entry={entry} />}
      {httpError && !['shown', 'silent', 'cancelled'].includes(outcome) && (
        <Expectation inspector={inspector} error={httpError} />
      )}
    </li>
  );
}

/** A message that an earlier failure has left on the page is no news, and so is not found again. */
function Offers({ inspector: { store, record }, entry }: Props & { entry: Entry }): JSX.Element {
  const callOf = ({ httpError }: Entry): string | undefined => httpError && nameOf(routeOf(httpError));
  const earlier =
    !entry.suggestions.length &&
    record.entries.findLast(
      (each) => each.id < entry.id && each.suggestions.length && callOf(each) === callOf(entry),
    );
  return (
    <>
      {earlier && (
        <p class="why">
          No new text appeared. The message of this call’s earlier failure may still have been showing:
        </p>
      )}
      <Suggestions store={store} suggestions={(earlier || entry).suggestions} />
    </>
  );
}

function titleOf(error: Error): string {
  if (error.name !== 'HttpError' || !('kind' in error)) return String(error.name);
  const { method, url, kind, status } = error as HttpError;
  return `${method} ${url} → ${kind === 'status' ? status : kind}`;
}
