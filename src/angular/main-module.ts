import { module } from 'angular';
import { probe } from '../support/values';

/**
 * The dependencies of a bundle that needs the main one. TypeScript drops an import that is used only as a type, and
 * AngularJS would then name a module, and not the import. The main bundle may still come before the app starts.
 */
export function mainModule(): string[] {
  if (isLoaded()) return ['qGuard'];
  module('qGuardCheck', [], checkIsLoaded);
  return ['qGuardCheck', 'qGuard'];
}

function isLoaded(): unknown {
  return probe(() => module('qGuard'));
}

function checkIsLoaded(): void {
  if (!isLoaded())
    throw new TypeError('[qGuard:badcall] Add an import of angular-q-guard, or load its script');
}
