import { type auto, type IQService, module } from 'angular';
import { decorateBackend } from './angular/interruptions';
import { DIGESTLESS_Q, muteOwnReports } from './angular/own-reports';
import {
  decorate,
  providerOf,
  type Providers,
  realProviderOf,
  type ServiceProvider,
} from './angular/providers';
import { backendConfusesInterruptions } from './angular/versions';
import { createInstaller, type Installer } from './installer';
import { connectLibraries } from './integrations';
import type { Runtime } from './policy/runtime';
import type { HttpPart } from './policy/set-up';
import { addSetters } from './policy/settings/settings';
import type { Properties } from './support/values';
import { decorateTimeout } from './tracking';

const NAME = 'qGuard';

const installerOf = ($injector: auto.IInjectorService): Installer => $injector.get<Installer>(NAME);
const runtimeOf = ($injector: auto.IInjectorService): Runtime => installerOf($injector).runtime;

export function defineModule(http: HttpPart): void {
  module(NAME, ['ng'])
    .provider(NAME, ['$injector', (providers: Providers) => createProvider(providers, http)])
    .run([NAME, (installer: Installer) => installer.start()]);
}

function createProvider(providers: Providers, http: HttpPart): ServiceProvider {
  const provider: Properties & ServiceProvider = { $get: ['$injector', create] };
  const setUp = { provider, providers, runtimeOf };
  const readSettings = addSetters(provider, providers.get('$qProvider'));
  decorateCore(providers);
  const libraries = connectLibraries(setUp);
  libraries.decorateServices();
  http.setUp(setUp);

  function create($injector: auto.IInjectorService): Installer {
    libraries.decorateServices();
    return createInstaller($injector, readSettings(), providers, libraries, http.helpers);
  }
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
}
