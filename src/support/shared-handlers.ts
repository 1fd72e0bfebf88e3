// Of two values for one option, the later wins. But the notices must hear of a success beside the app's own handler.
import { extend } from './values';

export function share<Handler extends object>(handler: Handler): Handler {
  return extend(handler, { $$qGuardIsShared: true });
}

export function isShared(handler: object): boolean {
  return '$$qGuardIsShared' in handler;
}
