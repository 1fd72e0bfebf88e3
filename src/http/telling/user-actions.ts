import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';

/** A call that begins within this many milliseconds of an action is one that the user has asked for. */
const ASKING_TIME = 1000;

const PAGE_EVENTS = ['click', 'submit', 'keydown'];
const LOCATION_EVENTS = ['$locationChangeStart', '$locationChangeSuccess'];
const ENTER = 13;

/** Listens until the app is destroyed. Returns a function that says whether the user has just acted. */
export function watchUserActions($injector: auto.IInjectorService): () => boolean {
  const $rootScope = $injector.get('$rootScope');
  let sinceAction: (() => number) | undefined;

  function noteAction(): void {
    sinceAction = startStopwatch($injector);
  }

  function onPageEvent(event: Partial<KeyboardEvent>): void {
    if (event.type !== 'keydown' || event.key === 'Enter' || event.keyCode === ENTER) noteAction();
  }

  // In the capturing phase, to come before the app's handlers, which may also stop the event.
  PAGE_EVENTS.forEach((type) => window.addEventListener(type, onPageEvent, true));
  LOCATION_EVENTS.forEach((name) => $rootScope.$on(name, noteAction));
  $rootScope.$on('$destroy', () =>
    PAGE_EVENTS.forEach((type) => window.removeEventListener(type, onPageEvent, true)),
  );

  return () => {
    if (sinceAction && sinceAction() > ASKING_TIME) sinceAction = undefined;
    return !!sinceAction;
  };
}
