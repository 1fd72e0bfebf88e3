import type { IQService } from 'angular';
import type { Policy } from './rejections/policy';

/** What the helpers need of one injector. */
export interface Runtime extends Policy {
  /** The one that the app gets, which may be another library's. */
  $q: IQService;
}
