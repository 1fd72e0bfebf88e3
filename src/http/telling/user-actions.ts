// What the user does. All the apps of a page share one set of listeners, so that the thousands of apps in a
// test suite add no more than one, even under an ngMock that never destroys them.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { isInspector } from '../../support/inspector-element';

/** A call that begins within this many milliseconds of an action is one that the user has asked for. */
const ASKING_TIME = 1000;

const PAGE_EVENTS = ['click', 'submit', 'change', 'drop', 'keydown', 'touchmove', 'touchend'];
const LOCATION_EVENTS = ['$locationChangeStart', '$locationChangeSuccess'];
const ENTER = 13;

let runningApps = 0;
/** Its clock times the actions. Only under ngMock does each app have a clock of its own. */
let newestApp: auto.IInjectorService | undefined;
let sinceAction: (() => number) | undefined;
let previousType: string | undefined;

/** Listens until the app is destroyed. */
export function watchUserActions($injector: auto.IInjectorService): void {
  const $rootScope = $injector.get('$rootScope');
  runningApps++;
  newestApp = $injector;
  sinceAction = undefined;

  // In the capturing phase, to come before the app's handlers, which may also stop the event.
  PAGE_EVENTS.forEach((type) => window.addEventListener(type, onPageEvent, true));
  LOCATION_EVENTS.forEach((name) => $rootScope.$on(name, noteAction));
  const stopWaiting = $rootScope.$on('$destroy', () => {
    stopWaiting();
    if (--runningApps) return;
    PAGE_EVENTS.forEach((type) => window.removeEventListener(type, onPageEvent, true));
    newestApp = sinceAction = undefined;
  });
}

/** A value that is another after each action. */
export function latestAction(): unknown {
  return sinceAction;
}

export function hasUserJustActed(): boolean {
  return !!sinceAction && sinceAction() <= ASKING_TIME;
}

function noteAction(): void {
  sinceAction = newestApp && startStopwatch(newestApp);
}

function onPageEvent(event: Event): void {
  if (isAction(event) && !isInspector(event.target)) noteAction();
  previousType = event.type;
}

function isAction(event: Event): boolean {
  const { type } = event;
  if (type === 'keydown') return isCommand(event as KeyboardEvent);
  // A finger that has moved has scrolled, and not tapped.
  return type === 'touchend' ? previousType !== 'touchmove' : type !== 'touchmove';
}

/** Typing is no action, so that an autosave is told once. */
function isCommand(event: KeyboardEvent): boolean {
  const { key, keyCode, ctrlKey, metaKey, altKey } = event;
  // On Windows, the AltGr with which many type an @ is Ctrl and Alt.
  if ((ctrlKey && !altKey) || metaKey) return key !== 'Control' && key !== 'Meta';
  const { tagName, isContentEditable } = (event.composedPath?.()[0] ?? event.target) as HTMLElement;
  const isTyping = tagName === 'TEXTAREA' || isContentEditable || event.isComposing;
  return (key === 'Enter' || keyCode === ENTER) && !isTyping;
}
