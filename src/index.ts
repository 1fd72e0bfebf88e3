import { type auto, type IHttpService, type IQService, module } from 'angular';
import { decorateBackend } from './angular/interruptions';
import { DIGESTLESS_Q, muteOwnReports } from './angular/own-reports';
import { aroundCreation, type ServiceProvider } from './angular/providers';
import { backendConfusesInterruptions, resourceIgnoresErrorCallback } from './angular/versions';
import { createHttp, type HttpProvider } from './http/http-decorator';
import { Installer } from './installer';
import { decorateResource } from './integrations/ng-resource';
import { UI_BOOTSTRAP_PRESET } from './integrations/ui-bootstrap';
import { UI_ROUTER_PRESET } from './integrations/ui-router';
import { Runtime } from './policy/runtime';
import { addSetters } from './policy/settings';
import type { Properties } from './support/values';
import { decorateTimeout } from './tracking';

const NAME = 'qGuard';

function createProvider($provide: auto.IProvideService, providers: auto.IInjectorService): ServiceProvider {
  const provider: Properties & ServiceProvider = {
    presets: { uiBootstrap: UI_BOOTSTRAP_PRESET, uiRouter: UI_ROUTER_PRESET },
    $get: ['$injector', createInstaller],
  };
  const readSettings = addSetters(provider, providers.get('$qProvider'));
  const $httpProvider = providers.get<HttpProvider & ServiceProvider>('$httpProvider');

  function createInstaller($injector: auto.IInjectorService): Installer {
    // Only now, because ngResource may be listed after us.
    if (resourceIgnoresErrorCallback && $injector.has('$resource'))
      $provide.decorator('$resource', ['$delegate', decorateResource]);
    return new Installer(new Runtime($injector, readSettings()));
  }

  muteOwnReports(providers.get('$qProvider'));
  muteOwnReports(providers.get(DIGESTLESS_Q + 'Provider'));
  $provide.decorator('$q', ['$delegate', NAME, ($q: IQService, installer: Installer) => installer.onQ($q)]);
  $provide.decorator(DIGESTLESS_Q, [
    '$delegate',
    NAME,
    ($$q: IQService, installer: Installer) => installer.onPromisesOf($$q, false),
  ]);
  $provide.decorator('$timeout', ['$delegate', decorateTimeout]);
  if (backendConfusesInterruptions)
    $provide.decorator('$httpBackend', ['$delegate', '$injector', decorateBackend]);
  aroundCreation<IHttpService>($httpProvider, (create, $injector) =>
    createHttp($injector.get<Installer>(NAME).runtime, $httpProvider, create),
  );
  return provider;
}

module(NAME, ['ng'])
  .provider(NAME, ['$provide', '$injector', createProvider])
  .run(['$q', NAME, ($q: IQService, installer: Installer) => installer.start($q)]);
