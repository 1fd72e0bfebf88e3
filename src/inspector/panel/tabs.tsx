import type { JSX } from 'preact';

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

interface Props {
  readonly tabs: { readonly title: string; readonly count: number }[];
  readonly selected: number;
  readonly select: (index: number) => void;
}

export function Tabs({ tabs, selected, select }: Props): JSX.Element {
  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    const step = STEPS.get(event.key);
    if (!step) return;
    const next = (selected + step + tabs.length) % tabs.length;
    select(next);
    event.currentTarget.querySelectorAll('button')[next].focus();
  }

  return (
    <div class="tabs" role="tablist" onKeyDown={onKeyDown}>
      {tabs.map(({ title, count }, index) => (
        <button
          key={title}
          role="tab"
          aria-selected={index === selected}
          aria-controls="content"
          tabIndex={index === selected ? 0 : -1}
          onClick={() => select(index)}
        >
          {title} {count > 0 && <span class="count">{count}</span>}
        </button>
      ))}
    </div>
  );
}
