import type { JSX } from 'preact';
import type api from '../../api/inspector';
import type { KnownCall } from '../faults/calls';
import { nameOf } from '../routes';
import { describeFault, faultOf } from './fault-choices';
import { type ChoiceProps, FaultPicker } from './fault-picker';
import type { Props } from './props';
import { counted } from './words';

export interface CallsProps extends ChoiceProps {
  readonly filter: string;
  readonly setFilter: (filter: string) => void;
}

export function CallsTab({ inspector, choice, choose, filter, setFilter }: Props & CallsProps): JSX.Element {
  const { calls, faults } = inspector;
  const outage = faults.onRoute(undefined);
  const known = calls.list(faults.fromPanel.flatMap(({ route }) => route ?? []));
  const listed = known.filter(({ route }) => nameOf(route).toLowerCase().includes(filter.toLowerCase()));
  const hanging = faults.hangingRoutes();

  return (
    <>
      <div class="controls">
        <FaultPicker choice={choice} choose={choose} />
        <label>
          <span>Filter</span>
          <input
            type="search"
            value={filter}
            onInput={({ currentTarget }) => setFilter(currentTarget.value)}
          />
        </label>
        <label class="switch">
          <input
            type="checkbox"
            role="switch"
            checked={!!outage}
            onClick={() =>
              outage ? faults.end(outage) : faults.addFromPanel({ fault: 'network', once: false })
            }
          />
          Outage: drop every call but templates
        </label>
      </div>
      <Summary inspector={inspector} />
      {!known.length && (
        <p class="empty">The app has made no call yet. Use it, and its calls are listed here.</p>
      )}
      <ul class="rows">
        {listed.map((call) => (
          <Row
            key={nameOf(call.route)}
            inspector={inspector}
            call={call}
            chosen={faultOf(choice)}
            isHanging={hanging.includes(nameOf(call.route))}
          />
        ))}
      </ul>
    </>
  );
}

function Summary({ inspector: { faults } }: Props): JSX.Element {
  const { fromPanel, fromCode, hangingCount } = faults;
  const parts = [
    fromPanel.length && `${counted(fromPanel.length, 'fault')} on`,
    fromCode.length && `${counted(fromCode.length, 'fault')} set by code`,
    hangingCount && `${counted(hangingCount, 'call')} hanging`,
  ].filter(Boolean);

  return (
    <div class="toolbar">
      <span role="status">{parts.join(', ') || 'No fault is on'}</span>
      <button class="quiet" aria-disabled={!parts.length} onClick={() => faults.endAll()}>
        Switch all off
      </button>
    </div>
  );
}

interface RowProps extends Props {
  readonly call: KnownCall;
  readonly chosen: api.Fault | undefined;
  readonly isHanging: boolean;
}

function Row({
  inspector: { faults },
  call: { route, count, successStatus },
  chosen,
  isHanging,
}: RowProps): JSX.Element {
  const active = faults.onRoute(route);

  const button = (title: string, once: boolean): JSX.Element => (
    <button
      aria-label={`${title}: ${nameOf(route)}`}
      aria-pressed={active?.once === once}
      onClick={() =>
        active?.once === once
          ? faults.end(active)
          : chosen && faults.addFromPanel({ route, fault: chosen, once })
      }
    >
      {title}
    </button>
  );

  return (
    <li class={active || isHanging ? 'call line armed' : 'call line'} data-key={nameOf(route)}>
      <span class="name">
        <strong>{route.method}</strong> {route.url}{' '}
        <small>{active ? describeFault(active.fault) : `×${count}`}</small>
        {isHanging && <small class="caution">A call hangs now. You can drop it under Failures.</small>}
        {successStatus && (
          <small class="caution">A fault answered {successStatus}, which is a success to $http.</small>
        )}
      </span>
      {active && chosen && JSON.stringify(active.fault) !== JSON.stringify(chosen) && (
        <button
          aria-label={`Use the chosen fault: ${nameOf(route)}`}
          onClick={() => faults.addFromPanel({ ...active, fault: chosen })}
        >
          Use the chosen fault
        </button>
      )}
      {button('Fail once', true)}
      {button('Keep failing', false)}
    </li>
  );
}
