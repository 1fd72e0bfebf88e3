import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { codeFor, matcherFor } from '../set-up';
import { Matches } from './expectation';
import type { Props } from './props';

export function SetUpTab({ inspector }: Props): JSX.Element {
  const { store, access } = inspector;
  const { shownIn, silentIf } = store.saved;
  const options = access.interceptorOptions();
  const code = codeFor(store.saved, options);
  const accepted = [
    ...shownIn.map((selector) => ({
      name: selector,
      details: undefined,
      remove: () => store.update({ shownIn: shownIn.filter((each) => each !== selector) }),
    })),
    ...silentIf.map((expected) => ({
      name: matcherFor(expected),
      details: <Matches inspector={inspector} entry={expected} />,
      remove: () => store.update({ silentIf: silentIf.filter((each) => each !== expected) }),
    })),
  ];

  return (
    <>
      {!options && (
        <p class="notice">This app has no qGuard interceptor. Add this to its module, and reload.</p>
      )}
      {options && !accepted.length && (
        <p class="empty">
          Make a call fail. If the app shows an error, add its selector from the failure’s row. What you
          accept there is gathered here.
        </p>
      )}
      {code && (
        <Code
          key={code}
          code={code}
          title={options ? 'Paste into the interceptor’s options' : 'The interceptor'}
        />
      )}
      <ul class="rows">
        {accepted.map(({ name, details, remove }) => (
          <li class="line" key={name}>
            <div class="name">
              {name}
              {details}
            </div>
            <button class="quiet" aria-label={`Remove ${name}`} onClick={remove}>
              Remove
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function Code({ code, title }: { readonly code: string; readonly title: string }): JSX.Element {
  const block = useRef<HTMLPreElement>(null);
  const [status, setStatus] = useState(title);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      setStatus('Copied.');
    } catch {
      // A page on plain HTTP has no clipboard.
      document.getSelection()?.selectAllChildren(block.current!);
      setStatus(document.execCommand('copy') ? 'Copied.' : 'Selected. Press Ctrl+C or ⌘C.');
    }
  }

  return (
    <>
      <div class="toolbar">
        <span role="status">{status}</span>
        <button onClick={() => void copy()}>Copy</button>
      </div>
      <pre ref={block}>{code}</pre>
    </>
  );
}
