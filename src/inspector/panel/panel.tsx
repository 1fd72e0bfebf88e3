import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Inspector } from '../inspector';
import { CORNERS } from '../store';
import { CallsTab } from './calls-tab';
import { FailuresTab } from './failures-tab';
import { FIRST_CHOICE } from './fault-choices';
import { SetUpTab } from './set-up-tab';
import { Tabs } from './tabs';
import { counted } from './words';

export interface Props {
  readonly inspector: Inspector;
}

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

  function close(): void {
    store.update({ isOpen: false });
    toggle.current?.focus();
  }

  return (
    <aside
      class={`dock ${corner}`}
      aria-label="qGuard inspector"
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <button
        ref={toggle}
        class={warning ? 'toggle armed' : 'toggle'}
        aria-expanded={isOpen}
        onClick={() => store.update({ isOpen: !isOpen })}
      >
        qGuard <span class="spoken">inspector,</span> <span class="count">{failureCount}</span>{' '}
        <span class="spoken">{failureCount === 1 ? 'failure,' : 'failures,'}</span> {warning}
      </button>
      {isOpen && <Window inspector={inspector} close={close} />}
    </aside>
  );
}

function Window({ inspector, close }: Props & { close: () => void }): JSX.Element {
  const { store, record } = inspector;
  const { corner, shownIn, silentIf } = store.saved;
  const nextCorner = CORNERS[(CORNERS.indexOf(corner) + 1) % CORNERS.length];
  const [selected, select] = useState(0);
  // Kept here, so that it outlasts a look at another tab.
  const [choice, choose] = useState(FIRST_CHOICE);
  const tabs = [
    { title: 'Failures', count: record.entries.length, Content: FailuresTab },
    { title: 'Calls', count: inspector.calls.list([]).length, Content: CallsTab },
    { title: 'Set-up', count: shownIn.length + silentIf.length, Content: SetUpTab },
  ];
  const { Content, title } = tabs[selected];

  return (
    <div class="window">
      <div class="bar">
        <Tabs tabs={tabs} selected={selected} select={select} />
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
      <div class="content" id="content" role="tabpanel" aria-label={title} tabIndex={0}>
        <Content inspector={inspector} choice={choice} choose={choose} />
      </div>
    </div>
  );
}
