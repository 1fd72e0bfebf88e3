import { type auto, type IHttpService, type IQService, module } from 'angular';
import { decorateBackend } from './angular/interruptions';
import { DIGESTLESS_Q, muteOwnReports } from './angular/own-reports';
import {
  aroundCreation,
  decorate,
  providerOf,
  type Providers,
  realProviderOf,
  type ServiceProvider,
} from './angular/providers';
import { backendConfusesInterruptions } from './angular/versions';
import { createHttp, type HttpProvider } from './http/http-decorator';
import { addHttpSetter } from './http/provider-setter';
import { Installer } from './installer';
import { Libraries, presets } from './integrations';
import { Runtime } from './policy/runtime';
import { addSetters } from './policy/settings/settings';
import type { Properties } from './support/values';
import { decorateTimeout } from './tracking';

const NAME = 'qGuard';

const installerOf = ($injector: auto.IInjectorService): Installer => $injector.get<Installer>(NAME);
const runtimeOf = ($injector: auto.IInjectorService): Runtime => installerOf($injector).runtime;

function createProvider(providers: Providers): ServiceProvider {
  const provider: Properties & ServiceProvider = { presets, $get: ['$injector', createInstaller] };
  const readSettings = addSetters(provider, providers.get('$qProvider'));
  const libraries = new Libraries(providers, runtimeOf);

  function createInstaller($injector: auto.IInjectorService): Installer {
    libraries.decorateServices();
    return new Installer(new Runtime($injector, readSettings()), providers, libraries);
  }

  addHttpSetter(provider, providers);
  decorateCore(providers);
  libraries.decorateServices();
  return provider;
}

function decorateCore(providers: Providers): void {
  muteOwnReports(providers.get('$qProvider'));
  muteOwnReports(providers.get(DIGESTLESS_Q + 'Provider'));
  decorate<IQService>(providerOf(providers, '$q'), ($q, $injector) => installerOf($injector).onQ($q));
  decorate<IQService>(realProviderOf(providers, DIGESTLESS_Q), ($$q, $injector) =>
    installerOf($injector).onDigestlessQ($$q),
  );
  decorate(realProviderOf(providers, '$timeout'), decorateTimeout);
  if (backendConfusesInterruptions) decorate(realProviderOf(providers, '$httpBackend'), decorateBackend);

  const $httpProvider = realProviderOf<HttpProvider & ServiceProvider>(providers, '$http');
  if ($httpProvider?.interceptors)
    aroundCreation<IHttpService>($httpProvider, (create, $injector) =>
      createHttp(runtimeOf($injector), $httpProvider, create),
    );
}

module(NAME, ['ng'])
  .provider(NAME, ['$injector', createProvider])
  .run([NAME, (installer: Installer) => installer.start()]);
