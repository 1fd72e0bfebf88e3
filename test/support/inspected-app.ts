import { createPageApp } from './page';

/** The app of `createPageApp`, with the inspector. `options.shownIn` may be `undefined`. */
export function createInspectedApp(options = {}, settings = {}) {
  const app = createPageApp(options, { modules: ['qGuard', 'qGuardInspector'], ...settings });
  const inspector = app.$injector.get('qGuardInspector');
  return Object.assign(app, {
    inspector,
    outcomes: () => inspector.failures().map(({ outcome }) => outcome),
    last: () => inspector.failures().at(-1),
  });
}
