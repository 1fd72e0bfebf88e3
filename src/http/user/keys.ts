// Which keys are actions. Typing is none, so that an autosave is told once.

const ENTER = 13;
const SPACE = 32;

const INPUT_WITHOUT_TEXT = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;

export function meaningOfKey(event: KeyboardEvent): 'action' | 'action if prevented' | 'nothing' {
  const { key, keyCode, ctrlKey, metaKey, altKey } = event;
  // On Windows, the AltGr with which many type an @ is Ctrl and Alt.
  if ((ctrlKey && !altKey) || metaKey) return key === 'Control' || key === 'Meta' ? 'nothing' : 'action';

  const target = (event.composedPath?.()[0] ?? event.target) as HTMLElement;
  if (event.isComposing || target.isContentEditable) return 'nothing';
  // A chat sends on Enter, and keeps it from making a new line.
  if (key === 'Enter' || keyCode === ENTER)
    return target.tagName === 'TEXTAREA' ? 'action if prevented' : 'action';
  return (key === ' ' || keyCode === SPACE) && isControlWithoutText(target) ? 'action' : 'nothing';
}

function isControlWithoutText(element: HTMLElement): boolean {
  const { tagName } = element;
  if (tagName === 'INPUT') return INPUT_WITHOUT_TEXT.test((element as HTMLInputElement).type);
  // The items of a menu have a role, and are left out of the order of tabbing.
  return tagName !== 'TEXTAREA' && (element.tabIndex >= 0 || !!element.getAttribute?.('role'));
}
