import type { Inspector } from '../inspector';

export interface Props {
  readonly inspector: Inspector;
}
