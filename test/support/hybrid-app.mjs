// An ngUpgrade app, for test/e2e/hybrid.test.mjs to bundle.
import 'zone.js';
import '@angular/compiler';
import { ErrorHandler, NgModule, NgZone } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { platformBrowserDynamic } from '@angular/platform-browser-dynamic';
import { UpgradeModule } from '@angular/upgrade/static';
import * as rxjs from 'rxjs';

window.startHybrid = async (options) => {
  const record = { toasts: [], logged: [], handled: [] };
  angular.module('legacy', ['qGuard']).config(($provide, $httpProvider, qGuardProvider) => {
    qGuardProvider.watchNative(true);
    $provide.value('$exceptionHandler', (error) => record.logged.push(String(error)));
    $httpProvider.interceptors.push(($q) =>
      $q.httpInterceptor({ ...options, onUnhandled: ({ url }) => record.toasts.push(url) }),
    );
  });

  const handleError = (error) => record.handled.push(error.message ?? 'a raw response');
  const AppModule = NgModule({
    imports: [BrowserModule, UpgradeModule],
    providers: [{ provide: ErrorHandler, useValue: { handleError } }],
  })(
    class {
      ngDoBootstrap() {}
    },
  );
  const { injector } = await platformBrowserDynamic().bootstrapModule(AppModule);
  const $injector = injector.get(UpgradeModule).bootstrap(document.body, ['legacy']);
  return { record, zone: injector.get(NgZone), $http: $injector.get('$http'), $q: $injector.get('$q'), rxjs };
};
