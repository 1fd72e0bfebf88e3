import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { CORNERS, type Saved } from '../store';
import { CallsTab } from './calls-tab';
import { FailuresTab } from './failures-tab';
import { FIRST_CHOICE } from './fault-choices';
import { type Place, Scroller } from './scroller';
import type { Props } from './props';
import { SetUpTab } from './set-up-tab';
import { Tabs } from './tabs';
import { counted } from './words';

/** In pixels: the window's width in style.css, and its margins. */
const FULL_WIDTH = 524;

export function Panel({ inspector }: Props): JSX.Element {
  const { store, record, faults } = inspector;
  const { isOpen, corner } = store.saved;
  const toggle = useRef<HTMLButtonElement>(null);
  const failureCount = record.entries.length;
  const faultCount = faults.fromPanel.length + faults.fromCode.length;
  const warning = faultCount
    ? `${counted(faultCount, 'fault')} on`
    : faults.hangingCount
      ? 'a call hangs'
      : '';

  function closeAtEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !isOpen) return;
    // It would also close a modal dialog of the app's.
    event.preventDefault();
    close();
  }

  function close(): void {
    store.update({ isOpen: false });
    toggle.current?.focus();
  }

  return (
    <aside class={`dock ${corner}`} aria-label="qGuard inspector" onKeyDown={closeAtEscape}>
      <button
        ref={toggle}
        class={warning ? 'toggle armed' : 'toggle'}
        aria-expanded={isOpen}
        onClick={() => store.update({ isOpen: !isOpen })}
      >
        qGuard <span class="spoken">inspector,</span> <span class="count">{failureCount}</span>{' '}
        <span class="spoken">{failureCount === 1 ? 'failure,' : 'failures,'}</span> {warning}
      </button>
      <Window inspector={inspector} close={close} />
    </aside>
  );
}

/** It stays mounted while it is closed, and holds what must outlast that, or a look at another tab. */
function Window({ inspector, close }: Props & { close: () => void }): JSX.Element | null {
  const { store, record } = inspector;
  const { isOpen, corner, shownIn, silentIf } = store.saved;
  const [selected, select] = useState(0);
  const [choice, choose] = useState(FIRST_CHOICE);
  const [filter, setFilter] = useState('');
  const [isTall, setTall] = useState(false);
  const [places] = useState(() => new Map<string, Place>());
  if (!isOpen) return null;

  const tabs = [
    { title: 'Failures', count: record.entries.length, Content: FailuresTab },
    { title: 'Calls', count: inspector.calls.list([]).length, Content: CallsTab },
    { title: 'Set-up', count: shownIn.length + silentIf.length, Content: SetUpTab },
  ];
  const { Content, title } = tabs[selected];
  const nextCorner = cornerAfter(corner);

  return (
    <div class={isTall ? 'window tall' : 'window'}>
      <div class="bar">
        <Tabs tabs={tabs} selected={selected} select={select} />
        <button
          class="quiet height"
          aria-label={isTall ? 'Make shorter' : 'Make taller'}
          onClick={() => (setTall(!isTall), inspector.onChange())}
        >
          ↕
        </button>
        <button
          class="quiet"
          aria-label={`Move to the ${nextCorner.replace('-', ' ')}`}
          onClick={() => store.update({ corner: nextCorner })}
        >
          Move
        </button>
        <button class="quiet" onClick={close}>
          Close
        </button>
      </div>
      <Scroller key={title} title={title} places={places}>
        <Content
          inspector={inspector}
          choice={choice}
          choose={choose}
          filter={filter}
          setFilter={setFilter}
        />
      </Scroller>
    </div>
  );
}

/** Where the window takes the whole width, only a move up or down uncovers anything. */
function cornerAfter(corner: Saved['corner']): Saved['corner'] {
  const index = CORNERS.indexOf(corner);
  const isFullWidth = document.documentElement.clientWidth <= FULL_WIDTH;
  return CORNERS[isFullWidth ? CORNERS.length - 1 - index : (index + 1) % CORNERS.length];
}
