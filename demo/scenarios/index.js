// A scenario has a `title`, a `story`, and either `both` or `stock` and `guarded`: the functions that are shown
// and injected. It may have a `template` of its own, and `act`, which plays the user.
import dialog from './dialog.js';
import expiredSession from './expired-session.js';
import flaky from './flaky.js';
import form from './form.js';
import polling from './polling.js';
import secret from './secret.js';
import syncThrow from './sync-throw.js';
import typeAhead from './type-ahead.js';
import uncaught from './uncaught.js';

export default new Map([
  ['form', form],
  ['uncaught', uncaught],
  ['secret', secret],
  ['sync-throw', syncThrow],
  ['flaky', flaky],
  ['expired-session', expiredSession],
  ['dialog', dialog],
  ['type-ahead', typeAhead],
  ['polling', polling],
]);
