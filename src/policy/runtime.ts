import type { auto, IQService } from 'angular';
import type { HandledLateEvent, UnhandledEvent } from '../api/rejections';
import { Events } from './events';
import { Listeners } from './reporting/listeners';
import { Log } from './logging/log';
import type { Settings } from './settings/settings';

/** The services, settings and listeners of one injector. Features get it as their first argument. */
export class Runtime {
  readonly log: Log;
  readonly unhandledListeners: Listeners<UnhandledEvent>;
  readonly lateListeners: Listeners<HandledLateEvent>;
  readonly events = new Events();
  private installedQ: IQService | undefined = undefined;

  constructor(
    readonly $injector: auto.IInjectorService,
    readonly settings: Settings,
  ) {
    this.log = new Log($injector);
    this.unhandledListeners = new Listeners(this.log);
    this.lateListeners = new Listeners(this.log);
  }

  /** The one that the app gets, which may be another library's. */
  get $q(): IQService {
    return this.installedQ ?? this.$injector.get('$q');
  }

  hasQ(): boolean {
    return !!this.installedQ;
  }

  /** Returns false if this is the one in use already. */
  useQ($q: IQService): boolean {
    const isNew = $q !== this.installedQ;
    this.installedQ = $q;
    return isNew;
  }
}
