// What the type tests and the examples of the manual take for granted.
import * as angular from 'angular';
import 'angular-q-guard';
import 'angular-translate';

declare global {
  export import auto = angular.auto;
  type IHttpProvider = angular.IHttpProvider;
  type IScope = angular.IScope;
  type IQService = angular.IQService;

  const app: angular.IModule;
  const $http: angular.IHttpService;
  const $httpBackend: angular.IHttpBackendService;
  const $mdDialog: { show(options: object): angular.IPromise<unknown> };
  const $q: angular.IQService;
  const $rootScope: angular.IRootScopeService;
  const $scope: angular.IScope;
  const $timeout: angular.ITimeoutService;

  interface Job {
    done: boolean;
    percent: number;
  }

  const vm: {
    cities: string[];
    confirmation: object;
    draft: string;
    files: File[];
    hint: string;
    text: string;
  };
  interface Toastr {
    error(message: string): void;
  }

  const banner: { show(message: string): void; hide(): void };
  const dsn: string;
  const loader: { toggle(isVisible: boolean): void };
  const toast: { error(message: string): void };
  function deleteOrder(): void;
  function hideSpinner(): void;
  function render(response: angular.IHttpResponse<unknown>): void;
  function showInline(reason: unknown): void;
}
