// What the user does.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { isOurOverlay } from '../../support/overlay-tags';
import { includes } from '../../support/values';
import { nextMoment } from '../../tracking';
import { controlOf, isInDialog, nameOf, type Opener, openerAt } from './control-text';
import { meaningOfKey } from './keys';

/** A call that begins within this many milliseconds of an action is one that the user has asked for. */
export const ASKING_TIME = 1000;

const PAGE_EVENTS = ['click', 'submit', 'change', 'drop', 'keydown', 'touchmove', 'touchend'];
/** ngTouch runs `ng-click` at the end of a touch. */
const PRESS_EVENTS = ['click', 'submit', 'touchend'];
const LOCATION_EVENTS = ['$locationChangeStart', '$locationChangeSuccess'];

export interface Action {
  readonly elapsed: () => number;
  /** The same for the two clicks of a double click. */
  readonly gesture: object;
}

/** How a call began. Ask only once the event that began it is over, as the app may prevent its default last. */
export interface Beginning {
  /** The latest action by then. */
  action(): Action | undefined;
  followsAction(): boolean;
}

/** A click, a tap or a submit. */
export interface Press {
  readonly event: Event;
  /** Its button or link, and what that is called. */
  readonly control: Element | undefined;
  readonly name: string | undefined;
  readonly opener: Opener | undefined;
}

let runningApps = 0;
/** Its clock times the actions. Only under ngMock does each app have a clock of its own. */
let newestApp: auto.IInjectorService | undefined;
let latest: Action | undefined;
/** A key that is an action only if the app prevents its default. */
let doubtful: { readonly event: Event; readonly action: Action } | undefined;
let latestPress: Press | undefined;
/** The latest press outside a dialog, unless the user has done something else there since. */
let opener: Opener | undefined;
let touchedAt = 0;
let previousType = '';
let isSecondClick = false;

/**
 * Listens until the app is destroyed. All the apps of a page share one set of listeners, so that the thousands of apps
 * in a test suite add no more than one, even under an ngMock that never destroys them.
 */
export function watchUser($injector: auto.IInjectorService): void {
  const $rootScope = $injector.get('$rootScope');
  runningApps++;
  reset($injector);
  // In the capturing phase, to come before the app's handlers, which may also stop the event.
  PAGE_EVENTS.forEach((type) => window.addEventListener(type, noteEvent, true));
  LOCATION_EVENTS.forEach((name) => $rootScope.$on(name, () => noteAction()));
  const stopWaiting = $rootScope.$on('$destroy', () => {
    stopWaiting();
    if (--runningApps) return;
    PAGE_EVENTS.forEach((type) => window.removeEventListener(type, noteEvent, true));
    reset(undefined);
  });
}

/** The same value until the user acts again. */
export function latestAction(): Action | undefined {
  return doubtful?.event.defaultPrevented ? doubtful.action : latest;
}

/** The moment of the latest click or key. */
export function latestTouch(): number {
  return touchedAt;
}

/** For a call that begins now. */
export function currentBeginning(): Beginning {
  const sure = latest;
  const key = doubtful;
  const isRecent = isJustNow(sure);
  const isKeyRecent = isJustNow(key?.action);
  return {
    action: () => (key?.event.defaultPrevented ? key.action : sure),
    followsAction: () => (key?.event.defaultPrevented ? isKeyRecent : isRecent),
  };
}

/** The one that is being handled. */
export function currentPress(): Press | undefined {
  // An app that needs no actions has no listeners.
  if (!knownPress() && window.event) notePress(window.event);
  return knownPress();
}

/** An event has a phase only while it is being handled. */
function knownPress(): Press | undefined {
  return latestPress?.event.eventPhase ? latestPress : undefined;
}

function noteEvent(event: Event): void {
  const { type, target } = event;
  const isInApp = !isOurOverlay(target);
  const meaning = isInApp ? meaningOf(event) : 'nothing';
  const goesOn = type === 'click' ? (event as MouseEvent).detail > 1 : type === 'submit' && isSecondClick;
  isSecondClick = goesOn && type === 'click';
  previousType = type;

  if (isInApp && (type === 'click' || type === 'keydown')) {
    touchedAt = nextMoment();
    if (!isInDialog(target)) opener = undefined;
  }
  if (meaning === 'action') {
    noteAction(goesOn ? latest?.gesture : undefined);
    // The name is read before the app turns "Save" into "Saving…".
    notePress(event);
  }
  if (meaning === 'action if prevented' && newestApp) {
    latest = latestAction();
    doubtful = { event, action: actionIn(newestApp, {}) };
  }
}

function meaningOf(event: Event): 'action' | 'action if prevented' | 'nothing' {
  const { type } = event;
  if (type === 'keydown') return meaningOfKey(event as KeyboardEvent);
  // A finger that has moved has scrolled, and not tapped.
  const isScroll = type === 'touchmove' || (type === 'touchend' && previousType === 'touchmove');
  return isScroll ? 'nothing' : 'action';
}

function notePress(event: Event): void {
  // The app may answer a click by clicking a hidden element, or by submitting a form.
  if (!includes(PRESS_EVENTS, event.type) || knownPress()?.name) return;
  const control = controlOf(event);
  if (control && !isInDialog(control)) opener = openerAt(control);
  latestPress = { event, control, name: control && nameOf(control), opener };
}

function noteAction(gesture = {}): void {
  latest = newestApp && actionIn(newestApp, gesture);
  doubtful = undefined;
}

function reset(app: auto.IInjectorService | undefined): void {
  newestApp = app;
  latest = doubtful = latestPress = opener = undefined;
}

function actionIn($injector: auto.IInjectorService, gesture: object): Action {
  return { elapsed: startStopwatch($injector), gesture };
}

function isJustNow(action: Action | undefined): boolean {
  return !!action && action.elapsed() <= ASKING_TIME;
}
