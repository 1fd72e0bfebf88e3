// Which texts are fit to show. Every pattern must take linear time, so none begins with an open repeat.
import { GARBLED } from '../support/text';
import { keysOf } from '../support/values';

/** A text that matches any of these says nothing. */
export const EMPTY_TEXTS: Record<string, RegExp> = {
  noLetters: /^[^a-z\u00c0-\uffff]*$/i,
  garbled: GARBLED,
  address: /^(https?:\/)?\/\S*$/,
  placeholder:
    /^(no (error )?message( available| provided)?|null|nil|none|undefined|n\/a|string|error|fail(ed|ure)?|ok|success|true|false)\.?$/i,
  unfilledTemplate:
    /{\d}|[$%]{[\w.]{1,40}}|^{+[\w. ]+}+$|(^|[ "'])%([sd1-9]|[a-z]+[A-Z]\w*)\b|\?\?\?\w|^translation missing/i,
};

/** A text that matches any of these is for developers. */
export const DEVELOPER_TEXTS: Record<string, RegExp> = {
  page: /<(!doctype|html|head|body|\?xml|\?php|\/script|\/style)/i,
  serializedData: /{\s{0,9}\\?["'][^\n]{1,60}["']\s?(:|=>)|\[object \w+]|#<[A-Z]|^Array\s*\(/,
  /** As Python prints a key, a list, or the arguments of an exception. */
  printedValue: /^'\w+'$|^\[u?'|^\(-?\d+, ["']/,

  /** In any language: a line of its own with a word for "at", and a method with its brackets. */
  stackFrame: /\n[ \t]{1,9}(at|File) |(\n|\s\s)\S{1,9} [\w$<>`]{1,80}\.[\w$<>`.[\]]{1,200}\(/,
  traceHeading: /Traceback|stack ?trace:|goroutine \d|^panic:|^(PHP )?(Fatal|Parse) error:/i,
  sourceLine:
    /\.(java|kt|scala|groovy|cs|vb|php|py|rb|m?js|ts|go|exs?|erl|rs|cpp|pl|pm|cfm)(:|\(|",? line | on line | line |:line )\d/,
  serverPath: /(^|[ '"(])\/(var|usr|srv|opt|home|etc|tmp)\/\w|\b[A-Z]:\\(inetpub|Windows|Program|xampp|wamp)/,
  exceptionName:
    /[A-Za-z]Exception\b|[A-Za-z]Error([:()]| at )|\bException( of type| in thread|:)|(inner|nested) exception/,
  functionCall: /[a-z]\(\)/,
  qualifiedName:
    /\b(javax?|jakarta|org|com|System|Microsoft)(\.\w{1,40}){0,8}\.[A-Z]\w|\w::[A-Za-z]|[a-z]\\[A-Z][a-z]{1,30}\\[A-Z]/,

  sqlStatement:
    /\b(SELECT .{1,200} FROM|INSERT INTO|DELETE FROM|UPDATE \S{1,60} SET)\b|\b(select .{1,200} from \S{1,60} where \S{1,60} ?=|select (\*|[`"]\S{1,60}) from|(insert into|delete from|update) [`"]\w{1,60}[`"] (\(|set|where))/,
  databaseCode:
    /SQLSTATE|\bSQL( \[|:| syntax| error| logic)|\b(ORA|PLS)-\d{4}|\bE11000\b|\b(ER|SQLITE)_[A-Z]|^(pq|sql|pg):|\b(ODBC|JDBC)\b/,
  databaseComplaint:
    /violat\w{1,4} (of )?[\w -]{0,20}constraint|constraint (failed|fails|\[|")|duplicate (key|entry ')|Key \(.{1,80}\)=\(|syntax (error at or )?near|(relation|column|table) ["'][\w.]{1,80}["'] does(n't| not) exist|no such (table|column):|(unknown column|invalid (column|object) name) '|null value in column|failing row contains|invalid input syntax for|value too long for type|could not execute (statement|query)|deadlock (found|detected)/i,

  nullReference:
    /Object reference not set|Cannot (read|set|destructure) propert|Cannot invoke "|nil pointer|for nil\b|'NoneType'|on null$|Value cannot be null\.|Objektverweis/,
  missingName:
    /\S is not (a function|iterable|a constructor)|^[a-z_$][\w$]* is not defined$|[Uu]ndefined (method|function|local|variable|index|offset|property|array key)|object has no attribute|Call to a member/,
  outOfRange:
    /[Ii]ndex (was )?out(side| of) (the )?(range|bounds)|Sequence contains (no|more)|Maximum call stack|Allowed memory size/,
  parserComplaint:
    /Unexpected (token|end of JSON)|JSON (parse|decode) error|in JSON at position|\(char \d|For input string|convert string to|strconv\.|[Cc]annot (deserialize|unmarshal)|Cast to \w{1,20} failed|Failed to convert (property )?value|Validation failed for (object|argument|classes)|Error:Field validation/,
  socketError:
    /\bE(CONN[A-Z]{3,9}|NOENT|NOTFOUND|TIMEDOUT|ACCES|PIPE|HOSTUNREACH)\b|dial tcp|\[Errno |upstream connect error/,
  missingRoute:
    /(Cannot|Route|[Ee]ndpoint|for|matches) \W?(GET|POST|PUT|PATCH|DELETE)\W{1,3}(\/|http)| route [a-z]{1,40}\/|^No (static|HTTP) resource/,
  missingRecord: /^No query results|^Couldn't find \w+ with '|matching query does|any entity of type/,

  // Users have headers, parts and methods of their own, so these three match only a framework's wording.
  header:
    /\b([Aa]uthorization|HTTP|X-[A-Z][\w-]{0,40}|x-\w{1,20}-[\w-]{1,20})["'`]? [Hh]eader|\b[Hh]eader:? ["'`]?(Authorization|X-[A-Z])|(request|^Required) header '|\b(Content-(Type|Length)|content-(type|length))\b|^Content type '/,
  requestParameter:
    /\b(request|query|path|route) (param(eter)?|variable):? ["'`]|^Required (\S{1,20} )?(parameter|part) '|^Missing (required )?(\w{1,9} )?param(eter)?s?(: \w+$| ["'`]| for \[)|^param is missing|^Required request body/i,
  httpMethod:
    /^(Request m|M)ethod ["'`]?[A-Z]{3,7}\W? (is )?not (allowed|supported)|^The [A-Z]{3,7} method is not supported for (this )?route|\b(HTTP|http) (method|verb)/,
};

/** Most texts of a server error come from exceptions, so there a single word of code is enough. */
export const UNFIT_ON_SERVER_ERROR: Record<string, RegExp> = {
  identifier: /\s[a-z]{1,30}(_[a-z]{1,30}){1,5}(\s|$)|[`'"][a-z]{1,30}[_.A-Z]\w{1,60}[`'"]/,
  expression: /[a-z] == ['"\d]|[a-z]->[a-z]|\b0x[\da-f]{4}/,
  jargon: /\b(null|nil|undefined|segfault|stack overflow|division by zero|divide by zero)\b/i,
};

/** A text of one word that is made for machines. */
export const CODES: Record<string, RegExp> = {
  joined: /^[\w-]+([.:/][\w-]+)+$|^\w*_\w+$/,
  hyphenated: /^[a-z\d]+(-[a-z\d]+)+$/,
  camelCase: /^[A-Z]*[a-z]+[A-Z][A-Za-z\d]*$/,
  capitals: /^[A-Z\d][A-Z\d-]+$/,
};

const LONGEST_CODE = 100;

/** They only repeat the status, so any other text is more telling. */
const REASON_PHRASE =
  /^(\d{3} )?(bad (request|gateway)|unauthorized|forbidden|not (found|acceptable|implemented)|method not allowed|conflict|gone|unprocessable (entity|content)|too many requests|internal server error|service unavailable|gateway time-?out)$/i;

const matchesAny = (rules: Record<string, RegExp>, text: string): boolean =>
  keysOf(rules).some((name) => rules[name].test(text));

export function isCode(text: string): boolean {
  return text.length <= LONGEST_CODE && matchesAny(CODES, text);
}

/** Under `error` or `reason`, a word in lower case such as "conflict" is a code too. */
export function isCodeByPlace(key: string, text: string): boolean {
  return /^(error|err|reason)$/.test(key) && /^[a-z]+$/.test(text);
}

export function isFitToShow(text: string, status: number): boolean {
  return !matchesAny(EMPTY_TEXTS, text) && !isForDevelopers(text, status);
}

export function isForDevelopers(text: string, status: number): boolean {
  return matchesAny(DEVELOPER_TEXTS, text) || (status >= 500 && matchesAny(UNFIT_ON_SERVER_ERROR, text));
}

export function isReasonPhrase(text: string): boolean {
  return REASON_PHRASE.test(text);
}
