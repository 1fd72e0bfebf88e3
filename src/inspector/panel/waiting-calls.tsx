import type { JSX } from 'preact';
import { explainWait } from '../record/waits';
import type { Props } from './props';

const ROW_LIMIT = 20;

export function WaitingCalls({ inspector }: Props): JSX.Element | null {
  const waits = inspector.waits.list();
  const hanging = inspector.faults.hangingRoutes();
  if (!waits.length && !hanging.length) return null;
  return (
    <section class="rows" aria-label="Calls that wait">
      {hanging.map((name) => (
        <div class="failure wait" key={name}>
          <div class="line">
            <span class="outcome waiting">hangs</span>
            <strong class="name">{name}</strong>
            <button aria-label={`Drop: ${name}`} onClick={() => inspector.faults.drop(name)}>
              Drop
            </button>
          </div>
          <p class="why">
            A fault keeps it from being answered, until its timeout or until you drop its connection.
          </p>
        </div>
      ))}
      {waits.slice(0, ROW_LIMIT).map((wait) => {
        const { state, why } = explainWait(wait);
        return (
          <div class="failure wait" key={wait.id}>
            <div class="line">
              <span class="outcome waiting">{state}</span>
              <strong class="name">{wait.name}</strong>
            </div>
            <p class="why">{why}</p>
          </div>
        );
      })}
      {waits.length > ROW_LIMIT && <p class="empty">And {waits.length - ROW_LIMIT} more.</p>}
    </section>
  );
}
