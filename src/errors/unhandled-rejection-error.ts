import type * as api from '../api/errors';
import { clip } from '../support/text';
import { defineHidden } from '../support/values';
import { defineError } from './define-error';
import { describe } from './describe';

export const UNHANDLED = 'Possibly unhandled rejection';

export const UnhandledRejectionError = defineError(
  'UnhandledRejectionError',
  function (this: api.UnhandledRejectionError, reason: unknown) {
    defineHidden(this, 'reason', reason);
    return clip(UNHANDLED + ': ' + describe(reason));
  },
);
