// What the type tests and the examples of the manual take for granted.
import * as angular from 'angular';
import 'angular-q-guard';
import type qGuard from 'angular-q-guard';
import type qGuardInspector from 'angular-q-guard/inspector';
import 'angular-translate';

declare global {
  export import auto = angular.auto;
  type IHttpProvider = angular.IHttpProvider;
  type IScope = angular.IScope;
  type IQService = angular.IQService;

  const app: angular.IModule;
  const qGuardProvider: qGuard.Provider;
  const $http: angular.IHttpService;
  const $httpBackend: angular.IHttpBackendService;
  const $mdDialog: { show(options: object): angular.IPromise<unknown> };
  const $q: angular.IQService;
  const $rootScope: angular.IRootScopeService;
  const $scope: angular.IScope;
  const $timeout: angular.ITimeoutService;
  const $interval: angular.IIntervalService;

  interface Job {
    done: boolean;
    percent: number;
  }

  const vm: {
    confirmation: object;
    draft: string;
    login: object;
    text: string;
  };
  /** Playwright's, whose own types need those of Node. */
  interface Handle<Value> {
    evaluate(task: (value: Value) => void): Promise<void>;
    jsonValue(): Promise<Value>;
  }
  interface Page {
    click(selector: string): Promise<void>;
    evaluateHandle<Value>(task: () => Value): Promise<Handle<Value>>;
    waitForFunction<Value, Result>(
      task: (value: Value) => Result,
      value: Handle<Value>,
    ): Promise<Handle<Result>>;
  }

  /** A bundler's. */
  const process: { env: Record<string, string> };
  function require(path: string): string;

  interface Toastr {
    error(message: string): void;
  }

  const banner: { show(message: string): void; hide(): void };
  const dsn: string;
  const inspector: qGuardInspector.Service;
  const session: { renew(): angular.IPromise<void>; signOut(): void };
  const tracker: { send(error: Error): void };
  const loader: { toggle(isVisible: boolean): void };
  const toast: { error(message: string): void };
  function deleteOrder(): void;
  function hideSpinner(): void;
  function render(response: angular.IHttpResponse<unknown>): void;
  function showInline(reason: unknown): void;
}
