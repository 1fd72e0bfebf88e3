import { NAME_KEYS } from '../../src/bodies/field-names';
import { KEYS, wordOf } from '../../src/bodies/keys';
import { CODES, DEVELOPER_TEXTS, EMPTY_TEXTS, UNFIT_ON_SERVER_ERROR } from '../../src/bodies/texts';

/** Each rule needs an example that it matches, and a near one that it must let pass. */
function describeRules(title, rules, examples, prepare = (text) => text) {
  describe(title, () => {
    it('all have examples', () => expect(Object.keys(examples).sort()).toEqual(Object.keys(rules).sort()));
    for (const [name, texts] of Object.entries(examples)) {
      it(`${name} matches ${JSON.stringify(texts[0])}, and not ${JSON.stringify(texts[1])}`, () => {
        expect(texts.map((text) => rules[name].test(prepare(text)))).toEqual([true, false]);
      });
    }
  });
}

const UNFIT_TEXTS = { ...EMPTY_TEXTS, ...DEVELOPER_TEXTS };

describeRules('the rules for unfit texts', UNFIT_TEXTS, {
  noLetters: ['404 -', 'ä'],
  garbled: ['M\ufffdrz', 'One\tand\ntwo'],
  page: ['<!DOCTYPE html>', 'No <b>tag</b>'],
  serializedData: ['Got {"id":1}', 'Use {braces} here'],
  printedValue: ["'sku'", "'sku' is needed"],
  address: ['/api/orders', 'Yes/no is needed'],
  placeholder: ['No message available', 'No message was sent'],
  unfilledTemplate: ['{0} is required', 'Use one of !@#$%^&*, or 5% more'],
  stackFrame: ['Fehler\n   bei Shop.Korb.Summe()', 'Not saved.\n  Try again (later).'],
  traceHeading: ['Traceback (most recent call last)', 'The parcel has no trace'],
  sourceLine: ['in db.php on line 14', 'Upload main.py (2 kB)'],
  serverPath: ['Cannot open /var/log/app', 'Go to Settings/Home/Users'],
  exceptionName: ['NullPointerException', 'Error: no exception is made for guests'],
  functionCall: ['invalid literal for int() with base 10', 'Choose your file(s)'],
  qualifiedName: ['No App\\Models\\User', 'Write to help.example.com. Thanks'],
  sqlStatement: ['SELECT id FROM users', 'Select a plan from the list'],
  databaseCode: ['SQLSTATE[23000]', 'The SQL course is full'],
  databaseComplaint: ['violates unique constraint', 'That table does not exist'],
  nullReference: ['Cannot read properties of undefined', 'Cannot read the card'],
  missingName: ['user is not defined', 'The price is not defined'],
  outOfRange: ['list index out of range', 'The date is out of range'],
  parserComplaint: ['Unexpected token <', 'Validation failed in line 3 column 2'],
  socketError: ['connect ECONNREFUSED', 'The connection was refused'],
  missingRoute: ['Route GET:/orders not found', 'No route found to Bern'],
  missingRecord: ['No query results for model [User] 7', 'No results for your query'],
  header: ['The X-Tenant header is missing', 'The header image is too large'],
  requestParameter: ["Required request parameter 'id' is not present", 'Check the search parameters'],
  httpMethod: ["Request method 'POST' not supported", 'Type DELETE to remove this payment method'],
});

describeRules('the rules for the texts of a server error', UNFIT_ON_SERVER_ERROR, {
  identifier: ['Bad value for user_id', 'Write to first_line@example.com'],
  expression: ['cart->total failed', 'Go to Cart -> Total'],
  jargon: ['The price was null', 'An exception occurred'],
});

describeRules('the rules for codes', CODES, {
  joined: ['error.validation', 'Sorry.'],
  hyphenated: ['not-found', 'Read-only'],
  camelCase: ['AccessDenied', 'Denied'],
  capitals: ['FORBIDDEN', 'NOT SAVED'],
});

describeRules(
  'the rules for keys',
  KEYS,
  {
    textForUsers: ['error_description', 'description'],
    message: ['errorMessage', 'debugMessage'],
    detail: ['Detail', 'details'],
    prose: ['hydra:description', 'name'],
    heading: ['title', 'subtitle'],
    error: ['odata.error', 'errors'],
    textValue: ['value', 'lang'],
    code: ['error_code', 'zipCode'],
    trace: ['StackTrace', 'traceId'],
    fact: ['status_code', 'email'],
    errorEnvelope: ['apiError', 'innerError'],
    neutralEnvelope: ['data', 'user'],
    errorList: ['validation_errors', 'warnings'],
    fieldList: ['invalid-params', 'errors'],
    grouping: ['_errors', 'address'],
    groupingOfMaps: ['children', 'parents'],
    wholeForm: ['non_field_errors', 'form'],
    ruleName: ['isEmpty', 'city'],
  },
  wordOf,
);

describeRules(
  'the rules for keys that name a field',
  NAME_KEYS,
  {
    field: ['propertyPath', 'objectName'],
    fields: ['memberNames', 'codes'],
    path: ['path', 'schemaPath'],
    vague: ['target', 'location'],
    veryVague: ['key', 'keyword'],
  },
  wordOf,
);
