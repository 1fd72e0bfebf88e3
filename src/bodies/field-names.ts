// The fields that an entry in a list of errors is about.
import { percentDecoded } from '../support/urls';
import { isArray, isNumber, isPlainObject, isString } from '../support/values';
import { has, KEYS, type Member, membersOf, pick, valueOf, wordOf } from './keys';
import { NAME_LIMIT } from '../errors/limits';

export const NAME_KEYS = {
  field:
    /^(field|property|attribute|param|parameter)(name|path)?$|^(attr|pointer|loc|instancepath|datapath)$/,
  fields: /^(fields|members|membernames)$/,
  /** In GraphQL it leads into the answer, and elsewhere it may be the URL's. */
  path: /^path$/,
  /** These may as well name the error. */
  vague: /^(target|name|source)$/,
  /** A name only in a list that is all about fields. */
  veryVague: /^(key|id)$/,
};

const GRAPHQL_KEY = /^(locations|extensions)$/;
const URL_PATH = /^\/(api|rest|v\d+)\//;
const FIELD_NAME = /^[\w$.[\]-]+$/;
const ERROR_NAME = /(Error|Exception)$|^[A-Z]+_[A-Z_]+$/;

/** What validators put before a field's own name. */
const PREFIXES = {
  ofPointer: /^#?\/(data(\/attributes\/|\/relationships\/|$)|body\/)?|^#$/,
  ofPath: /^(\$|instance)?\.|^[\w.]{1,200}\.arg\d+(\.|$)/,
  ofSteps: /^(body|query|path|header)$/,
};

export interface Surroundings {
  readonly isFieldList: boolean;
  readonly isGraphQl: boolean;
}

/** Dotted names. None, if the entry is about the request as a whole. */
export function fieldNamesOf(members: Member[], { isFieldList, isGraphQl }: Surroundings): string[] {
  const source = valueOf(members, /^source$/);
  if (isPlainObject(source))
    return pick(membersOf(source), NAME_KEYS.field).slice(0, 1).map(nameIn).filter(isName);

  const listed = valueOf(members, NAME_KEYS.fields);
  if (isArray(listed)) return listed.slice(0, 20).filter(isString).filter(isName);

  const hasPath = !isGraphQl && !has(members, GRAPHQL_KEY);
  const [named] = [
    ...pick(members, NAME_KEYS.field),
    ...pick(members, NAME_KEYS.path).filter(
      ({ value }) => hasPath && !(isString(value) && URL_PATH.test(value)),
    ),
    ...pick(members, NAME_KEYS.vague).filter((member) => isLikelyName(member, isFieldList)),
    ...pick(members, NAME_KEYS.veryVague).filter((member) => isFieldList && isLikelyName(member, true)),
  ];
  return named ? [nameIn(named)].filter(isName) : [];
}

export function joinNames(parent: string, name: string): string {
  return parent && name ? `${parent}.${name}` : parent || name;
}

export function withoutPathPrefix(name: string): string {
  return name.trim().replace(PREFIXES.ofPath, '');
}

function isName(name: string): boolean {
  return !KEYS.wholeForm.test(wordOf(name));
}

function isLikelyName({ word, value }: Member, isFieldList: boolean): boolean {
  if (!isString(value) || !FIELD_NAME.test(value) || ERROR_NAME.test(value)) return false;
  return isFieldList || word === 'target' || (word === 'name' && /^[a-z]/.test(value));
}

function nameIn({ word, value }: Member): string {
  if (isArray(value)) {
    const steps = value.slice(0, 20).filter((step) => isString(step) || isNumber(step));
    // FastAPI gives the position at which broken JSON broke.
    if (word === 'loc' && steps.length === 2 && isNumber(steps[1])) return '';
    // A path may well be that of a field named "body".
    const hasPrefix = PREFIXES.ofSteps.test(String(steps[0])) && (word === 'loc' || steps.length > 1);
    return steps.slice(hasPrefix ? 1 : 0).join('.');
  }
  if (!isString(value) || value.length > NAME_LIMIT) return '';
  return PREFIXES.ofPointer.test(value) ? fromPointer(value) : withoutPathPrefix(value);
}

/** RFC 6901: `~1` is a slash and `~0` a tilde, and a pointer in a fragment is percent-encoded as well. */
function fromPointer(pointer: string): string {
  const decoded = pointer.charAt(0) === '#' ? percentDecoded(pointer) : pointer;
  return decoded
    .replace(PREFIXES.ofPointer, '')
    .split('/')
    .map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'))
    .join('.');
}
