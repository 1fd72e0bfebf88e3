import type { auto, IQService } from 'angular';
import type { HandledLateEvent, UnhandledEvent } from '../api/rejections';
import type { Observer } from './events';
import type { Log } from './logging/log';
import type { Listeners } from './reporting/listeners';
import type { Settings } from './settings/settings';

/** The services, settings and listeners of one injector. Features get it as their first argument. */
export interface Runtime {
  readonly $injector: auto.IInjectorService;
  /** The one that the app gets, which may be another library's. */
  readonly $q: IQService;
  readonly settings: Settings;
  readonly log: Log;
  readonly unhandledListeners: Listeners<UnhandledEvent>;
  readonly lateListeners: Listeners<HandledLateEvent>;
  /** The inspector, once it has attached itself. */
  observer?: Observer;
  /** The milliseconds for which the app has run. */
  readonly sinceStart: () => number;
}
