import { fileURLToPath } from 'node:url';

export const VERSIONS = ['1.3.8', '1.4.14', '1.5.11', '1.6.4', '1.6.10', '1.7.9', '1.8.3'];
export const LATEST = VERSIONS.at(-1);

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Older versions are installed side by side, under aliases such as angular-mocks-1.3.8. */
export function angularScript(name, version = LATEST) {
  if (!VERSIONS.includes(version))
    throw new Error(`AngularJS ${version} is not one of ${VERSIONS.join(', ')}`);
  return fromRoot(`node_modules/${version === LATEST ? name : `${name}-${version}`}/${name}.js`);
}
