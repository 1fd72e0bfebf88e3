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
import { Installer } from './installer';
import type { Hooks, Part } from './policy/part';
import { Runtime } from './policy/runtime';
import { addSetters } from './policy/settings/settings';
import type { Properties } from './support/values';
import { decorateTimeout } from './tracking';

const NAME = 'qGuard';

const installerOf = ($injector: auto.IInjectorService): Installer => $injector.get<Installer>(NAME);
const runtimeOf = ($injector: auto.IInjectorService): Runtime => installerOf($injector).runtime;

/** Registers the module, with the policy and these parts. */
export function defineModule(parts: Part[]): void {
  module(NAME, ['ng'])
    .provider(NAME, ['$injector', (providers: Providers) => createProvider(providers, parts)])
    .run([NAME, (installer: Installer) => installer.start()]);
}

function createProvider(providers: Providers, parts: Part[]): ServiceProvider {
  const provider: Properties & ServiceProvider = { $get: ['$injector', createInstaller] };
  const readSettings = addSetters(provider, providers.get('$qProvider'));
  decorateCore(providers);
  const hooks = parts.map((part): Hooks => part.setUp?.({ provider, providers, runtimeOf }) ?? {});

  function createInstaller($injector: auto.IInjectorService): Installer {
    hooks.forEach((each) => each.configured?.());
    return new Installer(new Runtime($injector, readSettings()), providers, parts, hooks);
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
