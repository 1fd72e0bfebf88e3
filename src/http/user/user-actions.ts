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

class UserActions {
  /** The moment of the latest click or key. */
  touchedAt = 0;
  private runningApps = 0;
  /** Its clock times the actions. Only under ngMock does each app have a clock of its own. */
  private newestApp: auto.IInjectorService | undefined = undefined;
  private latest: Action | undefined = undefined;
  /** A key that is an action only if the app prevents its default. */
  private doubtful: { readonly event: Event; readonly action: Action } | undefined = undefined;
  private latestPress: Press | undefined = undefined;
  /** The latest press outside a dialog, unless the user has done something else there since. */
  private opener: Opener | undefined = undefined;
  private previousType = '';
  private isSecondClick = false;

  /** Listens until the app is destroyed. */
  watch($injector: auto.IInjectorService): void {
    const $rootScope = $injector.get('$rootScope');
    this.runningApps++;
    this.reset($injector);

    // In the capturing phase, to come before the app's handlers, which may also stop the event.
    PAGE_EVENTS.forEach((type) => window.addEventListener(type, this, true));
    LOCATION_EVENTS.forEach((name) => $rootScope.$on(name, () => this.noteAction()));
    const stopWaiting = $rootScope.$on('$destroy', () => {
      stopWaiting();
      if (--this.runningApps) return;
      PAGE_EVENTS.forEach((type) => window.removeEventListener(type, this, true));
      this.reset(undefined);
    });
  }

  /** The same value until the user acts again. */
  action(): Action | undefined {
    return this.doubtful?.event.defaultPrevented ? this.doubtful.action : this.latest;
  }

  beginning(): Beginning {
    const { latest, doubtful } = this;
    const [isRecent, isDoubtfulRecent] = [isJustNow(latest), isJustNow(doubtful?.action)];
    return {
      action: () => (doubtful?.event.defaultPrevented ? doubtful.action : latest),
      followsAction: () => (doubtful?.event.defaultPrevented ? isDoubtfulRecent : isRecent),
    };
  }

  /** The one that is being handled. */
  press(): Press | undefined {
    // An event has a phase only while it is being handled. An app that needs no actions has no listeners.
    if (!this.latestPress?.event.eventPhase && window.event) this.notePress(window.event);
    return this.latestPress?.event.eventPhase ? this.latestPress : undefined;
  }

  handleEvent(event: Event): void {
    const { type } = event;
    const isInApp = !isOurOverlay(event.target);
    if (isInApp && (type === 'click' || type === 'keydown')) this.noteTouch(event);
    const meaning = isInApp ? this.meaningOf(event) : 'nothing';
    const goesOn =
      type === 'click' ? (event as MouseEvent).detail > 1 : type === 'submit' && this.isSecondClick;
    this.isSecondClick = goesOn && type === 'click';
    this.previousType = type;
    if (meaning === 'action') this.noteAction(goesOn ? this.latest?.gesture : undefined);
    // The name is read before the app turns "Save" into "Saving…".
    if (meaning === 'action') this.notePress(event);
    if (meaning === 'action if prevented' && this.newestApp) {
      this.latest = this.action();
      this.doubtful = { event, action: actionIn(this.newestApp, {}) };
    }
  }

  private noteTouch({ target }: Event): void {
    this.touchedAt = nextMoment();
    if (!isInDialog(target)) this.opener = undefined;
  }

  private meaningOf(event: Event): 'action' | 'action if prevented' | 'nothing' {
    const { type } = event;
    if (type === 'keydown') return meaningOfKey(event as KeyboardEvent);
    // A finger that has moved has scrolled, and not tapped.
    const isScroll = type === 'touchmove' || (type === 'touchend' && this.previousType === 'touchmove');
    return isScroll ? 'nothing' : 'action';
  }

  private notePress(event: Event): void {
    // The app may answer a click by clicking a hidden element, or by submitting a form.
    const { latestPress } = this;
    if (!includes(PRESS_EVENTS, event.type) || (latestPress?.event.eventPhase && latestPress.name)) return;
    const control = controlOf(event);
    if (control && !isInDialog(control)) this.opener = openerAt(control);
    this.latestPress = { event, control, name: control && nameOf(control), opener: this.opener };
  }

  private noteAction(gesture = {}): void {
    this.latest = this.newestApp && actionIn(this.newestApp, gesture);
    this.doubtful = undefined;
  }

  private reset(newestApp: auto.IInjectorService | undefined): void {
    this.newestApp = newestApp;
    this.latest = this.doubtful = this.latestPress = this.opener = undefined;
  }
}

function actionIn($injector: auto.IInjectorService, gesture: object): Action {
  return { elapsed: startStopwatch($injector), gesture };
}

function isJustNow(action: Action | undefined): boolean {
  return !!action && action.elapsed() <= ASKING_TIME;
}

/**
 * All the apps of a page share one set of listeners, so that the thousands of apps in a test suite add no more
 * than one, even under an ngMock that never destroys them.
 */
export const userActions = new UserActions();
