// The selectors that the row of a failed call offers for `shownIn`.
import type { JSX } from 'preact';
import type api from '../../api/inspector';
import type { Store } from '../store';
import type { ScoredSuggestion } from '../suggestions/appearances';
import { saysError } from '../suggestions/names';
import { LIKELY_SCORE } from '../suggestions/ranking';
import { counted } from './words';

interface StoreProps {
  readonly store: Store;
}

export function Suggestions({
  store,
  suggestions,
}: StoreProps & { suggestions: ScoredSuggestion[] }): JSX.Element {
  const offer = (each: api.Suggestion): JSX.Element => (
    <Suggestion key={each.selector} store={store} {...each} />
  );
  const unlikely = suggestions.filter(({ score }) => score < LIKELY_SCORE);
  return (
    <>
      {suggestions.filter((each) => !unlikely.includes(each)).map(offer)}
      {unlikely.length > 0 && (
        <details>
          <summary>{counted(unlikely.length, 'text')} with no sign of an error also appeared</summary>
          {unlikely.map(offer)}
        </details>
      )}
    </>
  );
}

function Suggestion({ store, text, selector }: StoreProps & api.Suggestion): JSX.Element {
  const { shownIn } = store.saved;
  const isAccepted = shownIn.includes(selector);
  const others = shownIn.filter((each) => each !== selector);
  return (
    <div class="suggestion">
      <span>
        “{text}” also appeared, in <code>{selector}</code>
        {!saysError(selector) && (
          <small class="caution">This name does not say “error”. Add it only if it holds nothing else.</small>
        )}
      </span>
      <button
        aria-pressed={isAccepted}
        aria-label={`Add to shownIn: ${selector}`}
        onClick={() => store.update({ shownIn: isAccepted ? others : [...others, selector] })}
      >
        Add to shownIn
      </button>
    </div>
  );
}
