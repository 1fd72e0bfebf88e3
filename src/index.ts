import { type auto, type IHttpService, type IQService, module, version } from 'angular';
import { createHttp, type HttpProvider } from './http/http-decorator';
import { decorateResource } from './http/resource-decorator';
import { installOnPromises, installOnQ } from './install';
import { DIGESTLESS_Q, stateOf } from './internals';
import { muteHostReports } from './rejections/host';
import { watchNativeRejections } from './rejections/native';
import { createPolicy } from './rejections/policy';
import { addSetters } from './rejections/provider';
import { decorateTimeout } from './rejections/timeout-decorator';
import { decorateBackend } from './responses/interruptions';
import type { Runtime } from './runtime';
import { aroundCreation, type ServiceProvider } from './support/providers';
import type { Properties } from './support/values';

const NAME = 'qGuard';

function QGuardProvider(
  this: Properties,
  $provide: auto.IProvideService,
  providers: auto.IInjectorService,
): void {
  const readSettings = addSetters(this, providers.get('$qProvider'));
  const $httpProvider = providers.get<HttpProvider & ServiceProvider>('$httpProvider');
  const isBefore16 = version.minor < 6;

  muteHostReports(providers.get('$qProvider'));
  muteHostReports(providers.get(DIGESTLESS_Q + 'Provider'));
  $provide.decorator('$q', ['$delegate', NAME, installOnQ]);
  $provide.decorator(DIGESTLESS_Q, ['$delegate', NAME, '$q', installOnPromises]);
  $provide.decorator('$timeout', ['$delegate', decorateTimeout]);
  if (version.minor < 7) $provide.decorator('$httpBackend', ['$delegate', '$browser', decorateBackend]);
  aroundCreation<IHttpService>($httpProvider, (create, $injector) =>
    createHttp($injector.get(NAME), $httpProvider, create, isBefore16),
  );

  this.$get = [
    '$injector',
    ($injector: auto.IInjectorService) => {
      // Only now, because ngResource may be listed after us.
      if (isBefore16 && $injector.has('$resource'))
        $provide.decorator('$resource', ['$delegate', decorateResource]);
      return createPolicy($injector, readSettings());
    },
  ];
}

function start($q: IQService, runtime: Runtime): void {
  // A later decorator may have swapped $q for another library.
  installOnQ($q, runtime);
  if (runtime.watchNative) watchNativeRejections(runtime);
  if (stateOf($q.defer().promise)) return;
  runtime.$injector
    .get('$log')
    .warn(
      '[qGuard:replaced] $q has been replaced. The helpers work, but unhandled rejections are not tracked.',
    );
}

module(NAME, ['ng'])
  .provider(NAME, ['$provide', '$injector', QGuardProvider] as never)
  .run(['$q', NAME, start]);
