// Makes an entry of `silentIf` from a failed call, and lets the developer widen or narrow it.
import type { JSX } from 'preact';
import type { HttpError } from '../../api/errors';
import { isOnRoute, opened, splitUrl } from '../routes';
import { expectedOf, matcherFor } from '../set-up';
import type { Expected } from '../store';
import type { Props } from './props';
import { counted } from './words';

const LISTED_MATCHES = 8;

export function Expectation({ inspector, error }: Props & { error: HttpError }): JSX.Element {
  const { store } = inspector;
  const { silentIf } = store.saved;
  const covers = (each: Expected): boolean =>
    each.kind === error.kind &&
    (each.kind !== 'status' || each.status === error.status) &&
    isOnRoute(error, each);
  const entry = silentIf.find(covers);

  function toggle(): void {
    store.update({
      silentIf: entry ? silentIf.filter((each) => !covers(each)) : [...silentIf, expectedOf(error)],
    });
  }

  function changeUrl(url: string): void {
    const changed = { ...entry!, url };
    const others = silentIf.filter((each) => each === entry || matcherFor(each) !== matcherFor(changed));
    store.update({ silentIf: others.map((each) => (each === entry ? changed : each)) });
  }

  return (
    <>
      <button class="quiet expected" aria-pressed={!!entry} onClick={toggle}>
        This failure is expected
      </button>
      {entry && (
        <div class="expectation">
          <Segments url={error.url} routeUrl={entry.url} change={changeUrl} />
          <Matches inspector={inspector} entry={entry} />
        </div>
      )}
    </>
  );
}

interface SegmentsProps {
  readonly url: string;
  readonly routeUrl: string;
  readonly change: (routeUrl: string) => void;
}

function Segments({ url, routeUrl, change }: SegmentsProps): JSX.Element {
  const { origin, segments } = splitUrl(url);
  const chosen = splitUrl(routeUrl).segments;

  function box(segment: string, index: number): JSX.Element {
    const isOpen = chosen[index] !== segment;
    const toggle = (): void =>
      change(origin + chosen.with(index, isOpen ? segment : opened(segment)).join('/'));
    return (
      <label key={index}>
        <input type="checkbox" checked={isOpen} onClick={toggle} />
        <code>{segment}</code>
      </label>
    );
  }

  return (
    <fieldset>
      <legend>Allow any value in place of</legend>
      {segments.map((segment, index) => segment && box(segment, index))}
    </fieldset>
  );
}

/** What an entry of `silentIf` matches, among the calls that the app has made. */
export function Matches({ inspector, entry }: Props & { entry: Expected }): JSX.Element {
  const urls = inspector.calls
    .seen()
    .filter((call) => isOnRoute(call, entry))
    .map(({ url }) => url)
    .sort();
  const unlisted = urls.length - LISTED_MATCHES;
  return (
    <p class="matches">
      Matches {counted(urls.length, 'URL')} seen so far{urls.length ? ': ' : '.'}
      <code>{urls.slice(0, LISTED_MATCHES).join(', ')}</code>
      {unlisted > 0 && ` and ${unlisted} more`}
    </p>
  );
}
