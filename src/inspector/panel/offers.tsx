// What the row of a failed call can add to the set-up.
import type { JSX } from 'preact';
import type { HttpError } from '../../api/errors';
import type api from '../../api/inspector';
import { expectedOf, matcherFor } from '../set-up';
import type { Props } from './panel';

interface OffersProps extends Props, Pick<api.Failure, 'outcome' | 'suggestions'> {
  readonly error: HttpError;
}

export function Offers({ inspector: { store }, error, outcome, suggestions }: OffersProps): JSX.Element {
  const { shownIn, silentIf } = store.saved;
  const expected = expectedOf(error);
  const otherExpected = silentIf.filter((each) => matcherFor(each) !== matcherFor(expected));
  const isExpected = otherExpected.length < silentIf.length;

  function toggle(selector: string): void {
    const others = shownIn.filter((each) => each !== selector);
    store.update({ shownIn: shownIn.includes(selector) ? others : [...others, selector] });
  }

  return (
    <>
      {suggestions.map(({ text, selector }) => (
        <div class="suggestion" key={selector}>
          <span>
            “{text}” also appeared, in <code>{selector}</code>
          </span>
          <button
            aria-pressed={shownIn.includes(selector)}
            aria-label={`Add to shownIn: ${selector}`}
            onClick={() => toggle(selector)}
          >
            Add to shownIn
          </button>
        </div>
      ))}
      {outcome !== 'silent' && outcome !== 'cancelled' && (
        <button
          class="quiet expected"
          aria-pressed={isExpected}
          onClick={() => store.update({ silentIf: isExpected ? otherExpected : [...silentIf, expected] })}
        >
          This failure is expected
        </button>
      )}
    </>
  );
}
