import { keysOf, type Properties } from './values';

export type Members = Record<string, object>;

/** Ours may be replaced: a library that stands in for `$q` is shared by every injector. */
const ours = new WeakMap<object, boolean>();

/** Adds members to `$q` or its promises, but leaves alone any that another library put there. */
export function addMembers(target: object, members: Members): void {
  keysOf(members).forEach((name) => {
    if (name in target && !ours.get((target as Members)[name])) return;
    ours.set(members[name], true);
    (target as Properties)[name] = members[name];
  });
}
