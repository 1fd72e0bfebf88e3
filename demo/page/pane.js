import { createRecorder } from './recorder.js';
import { bodyOf } from './source.js';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** One side of the page. Each `load` boots a new app in it, so that no run affects the next. */
export function createPane(name, app) {
  const host = document.getElementById(name);
  let current;

  function load(scenario) {
    current?.$rootScope.$destroy();
    const root = document.querySelector('#pane').content.firstElementChild.cloneNode(true);
    root.querySelector('.view').insertAdjacentHTML('afterbegin', scenario.template ?? '');
    host.replaceChildren(root);

    const code = scenario[name] ?? scenario.both;
    const { record, recording } = createRecorder();
    const $injector = angular.bootstrap(root, [recording, ...app.modules, app.configure]);
    const $rootScope = $injector.get('$rootScope');
    $rootScope.$apply(() =>
      Object.assign($rootScope, {
        record,
        title: app.title,
        code: bodyOf(code),
        setUp: bodyOf(app.configure),
      }),
    );
    current = { scenario, code, root, $injector, $rootScope };
  }

  /** Resolves once the app has no request or timer left. */
  async function run() {
    const { scenario, code, root, $injector, $rootScope } = current;
    const element = root.querySelector('.view');
    const scope = angular.element(element).scope();
    const leave = () => $rootScope.$evalAsync('hasLeft = true');
    scope.$apply(() => $injector.invoke(code, null, { $scope: scope, $element: angular.element(element) }));
    await scenario.act?.({ element, scope, pause, leave });
    await new Promise((resolve) => angular.getTestability(root).whenStable(resolve));
  }

  return { load, run };
}
