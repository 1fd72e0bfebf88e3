import * as angular from 'angular';
import { copyOfTemplate, find } from './elements';
import { createRecorder } from './recorder';
import { bodyOf } from './source';
import type { App, Scenario, Side, WithSource } from './types';

interface Pane {
  /** Boots a new app, so that no run affects the next. */
  load(scenario: WithSource<Scenario>): void;
  /** Resolves once the app has no request or timer left. */
  run(): Promise<void>;
}

const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** One side of the page. */
export function createPane(side: Side, app: WithSource<App>): Pane {
  let current:
    { scenario: Scenario; root: HTMLElement; $injector: angular.auto.IInjectorService } | undefined;
  const methodOf = (scenario: Scenario) => (scenario[side] ? side : 'both');

  function load({ value: scenario, source }: WithSource<Scenario>): void {
    current?.$injector.get('$rootScope').$destroy();
    const root = copyOfTemplate('#pane');
    find('.view', root).insertAdjacentHTML('afterbegin', scenario.template ?? '');
    find(`#${side}`).replaceChildren(root);

    const { title, modules, configure } = app.value;
    const { record, recording } = createRecorder();
    const $injector = angular.bootstrap(root, [recording, ...modules, configure]);
    const $rootScope = $injector.get('$rootScope');
    const code = bodyOf(methodOf(scenario), source);
    const setUp = bodyOf('configure', app.source);
    $rootScope.$apply(() => Object.assign($rootScope, { record, title, code, setUp }));
    current = { scenario, root, $injector };
  }

  async function run(): Promise<void> {
    if (!current) return;
    const { scenario, root, $injector } = current;
    const element = find('.view', root);
    const $element = angular.element(element);
    const scope = $element.scope();
    const leave = () => scope.$root.$evalAsync('hasLeft = true');
    scope.$apply(() => $injector.invoke(scenario[methodOf(scenario)]!, null, { $scope: scope, $element }));
    await scenario.act?.({ element, scope, pause, leave });
    await new Promise<void>((resolve) => angular.getTestability(root).whenStable(resolve));
  }

  return { load, run };
}
