import { fileURLToPath } from 'node:url';

export const VERSIONS = ['1.3.8', '1.4.14', '1.5.11', '1.6.4', '1.6.10', '1.7.9', '1.8.3'];
export const LATEST = VERSIONS.at(-1);

/** `npm test` is the set 'main', and `npm run test:others` the rest. A file that is run by itself runs both. */
export const isInSet = (name) => (process.env.TEST_SET ?? name) === name;

/** The main set has the oldest and the newest. */
export const TESTED_VERSIONS = VERSIONS.filter((version) =>
  isInSet([VERSIONS[0], LATEST].includes(version) ? 'main' : 'others'),
);

/** For the pages that have the notices or the inspector, which work with either. */
export const TESTED_BUILD = isInSet('main') ? 'angular-q-guard.min.js' : 'angular-q-guard.slim.min.js';

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Older versions are installed side by side, under aliases such as angular-mocks-1.3.8. */
export function angularScript(name, version = LATEST) {
  if (!VERSIONS.includes(version))
    throw new Error(`AngularJS ${version} is not one of ${VERSIONS.join(', ')}`);
  return fromRoot(`node_modules/${version === LATEST ? name : `${name}-${version}`}/${name}.js`);
}
