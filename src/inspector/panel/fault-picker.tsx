import type { JSX } from 'preact';
import { cautionsFor, type Choice, faultOf, OWN_FAULT, READY_FAULTS } from './fault-choices';

export interface ChoiceProps {
  readonly choice: Choice;
  readonly choose: (choice: Choice) => void;
}

export function FaultPicker({ choice, choose }: ChoiceProps): JSX.Element {
  const edit =
    (key: keyof Choice) =>
    ({ currentTarget }: { currentTarget: { value: string } }): void =>
      choose({ ...choice, [key]: currentTarget.value });
  const isValid = !!faultOf(choice);

  return (
    <>
      <label>
        <span>Fail with</span>
        {/* A redraw may come between `input` and `change`, and would undo the choice. */}
        <select value={choice.name} onInput={edit('name')}>
          {[...READY_FAULTS.keys(), OWN_FAULT].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {choice.name === OWN_FAULT && (
        <>
          <label>
            <span>Status</span>
            <input
              inputMode="numeric"
              value={choice.status}
              aria-invalid={!isValid}
              onInput={edit('status')}
            />
          </label>
          <label>
            <span>Body</span>
            <textarea rows={3} spellcheck={false} value={choice.body} onInput={edit('body')} />
          </label>
        </>
      )}
      {cautionsFor(choice).map((caution) => (
        <p key={caution} class="notice" role="alert">
          {caution}
        </p>
      ))}
    </>
  );
}
