// Boots the shop with the set-up and the fault that its address names.
import * as angular from 'angular';
import shop from './app';
import { SET_UPS } from './set-ups';

const query = new URLSearchParams(location.search);
const { title, modules, configure } = SET_UPS[query.get('setUp') ?? 'guarded'];

function stage($httpProvider: angular.IHttpProvider): void {
  $httpProvider.defaults.headers!.common['X-Fault'] = query.get('fault') ?? 'none';
}

const tools = modules.includes('qGuard') && query.get('inspector') !== 'off' ? ['qGuardInspector'] : [];
const $injector = angular.bootstrap(document.body, [shop, ...modules, ...tools, configure, stage]);
const $rootScope = $injector.get('$rootScope');
$rootScope.$apply(() => Object.assign($rootScope, { title, toasts: [] }));

// A frame shares its history with the page around it, whose Back is for the visitor's choices.
if (window !== parent) addEventListener('click', () => $injector.get('$location').replace(), true);
