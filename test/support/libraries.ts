/** Runs a library before a suite. Versions of one library define the same module, so each loads just in time. */
export const load = (source) => beforeAll(() => new Function(source).call(window));

/** Arrow functions and strictDi both need the names of services spelled out. */
export const injecting = (names, callback) => [...names.split(' '), callback];
