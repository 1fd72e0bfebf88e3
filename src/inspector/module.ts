import { type auto, module } from 'angular';
import { createLifetime } from '../angular/lifetime';
import { mainModule } from '../angular/main-module';
import { decorate, type Providers, realProviderOf, type ServiceProvider } from '../angular/providers';
import type api from '../api/inspector';
import type { Callback } from '../support/values';
import { decorateBackend } from './faults/backend';
import { Inspector } from './inspector';
import { mountPanel } from './panel/mount';

const NAME = 'qGuardInspector';

const endWithApp = createLifetime();
const inspectors = new WeakMap<auto.IInjectorService, Inspector>();

/** An earlier module's run block may make a call before ours has run. */
function inspectorOf($injector: auto.IInjectorService): Inspector {
  const inspector = inspectors.get($injector) ?? new Inspector($injector);
  inspectors.set($injector, inspector);
  return inspector;
}

function createService($injector: auto.IInjectorService): api.Service {
  const inspector = inspectorOf($injector);
  return {
    failures: () => inspector.failures(),
    fail: (matcher, fault) => inspector.faults.addFromCode(matcher, fault),
  };
}

function createProvider(providers: Providers): ServiceProvider {
  decorate<Callback>(realProviderOf(providers, '$httpBackend'), ($httpBackend, $injector) =>
    decorateBackend($httpBackend, inspectorOf($injector)),
  );
  return { $get: ['$injector', createService] };
}

function start($injector: auto.IInjectorService): void {
  const inspector = inspectorOf($injector);
  const unmount = mountPanel(inspector);
  endWithApp($injector, () => {
    unmount();
    inspector.stop();
  });
}

module(NAME, mainModule()).provider(NAME, ['$injector', createProvider]).run(['$injector', start]);
