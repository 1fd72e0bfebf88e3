import { module } from 'angular';
import { probe } from '../support/values';

/**
 * For a bundle that needs the main one. TypeScript drops an import that is used only as a type, and AngularJS would
 * then name a module, and not the import. The main bundle replaces this stand-in, even if it loads later.
 */
export function requireMainModule(): string {
  if (!probe(() => module('qGuard')))
    module('qGuard', [], () => {
      throw new TypeError("[qGuard:badcall] Add import 'angular-q-guard', or load its script");
    });
  return 'qGuard';
}
