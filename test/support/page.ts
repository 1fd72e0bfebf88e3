import { createHttpApp } from './http';

const roots = [];
afterEach(() => roots.splice(0).forEach((root) => root.remove()));

/** The oldest AngularJS gives 0 for no answer. */
export const statusOf = ({ status }) => status || -1;

const TEMPLATE = `<div>
  <style>.ng-hide { display: none }</style>
  <ul class="error"><li ng-repeat="texts in errors">{{texts[0]}}</li></ul>
  <p class="error" ng-show="hasFailed">Not saved</p>
  <p class="error">{{problem}}</p>
  <p class="error" ng-repeat="toast in toasts track by $index">{{toast}}</p>
</div>`;

/**
 * An app with `shownIn` and a page. It shows `errors`, `hasFailed`, `problem` and `toasts` of `vm`. A URL such as
 * /422 fails with that status. `told` lists the statuses that onUnhandled got.
 */
export function createPageApp(options = {}, settings = {}) {
  const app = createHttpApp({ shownIn: '.error', ...options }, settings);
  const vm = Object.assign(app.$rootScope, { toasts: [] });
  const root = app.$injector.get('$compile')(TEMPLATE)(vm)[0];
  roots.push(document.body.appendChild(root));
  app.digest();

  app.serve('GET', /^\/422/, [422, { errors: { email: ['is taken'] } }]);
  [200, 401, 403, 404, 500, 503].forEach((status) =>
    app.serve('GET', new RegExp(`^/${status}`), [status, { message: `Answer ${status}` }]),
  );
  app.serve('GET', /^\/-1/, -1);

  return Object.assign(app, {
    vm,
    root,
    told: () => app.toasts.map(statusOf),
    /** Adds an element at once, as jQuery would. */
    draw: (html) => root.insertAdjacentHTML('beforeend', html),
  });
}
