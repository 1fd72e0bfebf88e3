import type * as api from '../api/errors';
import { clip } from '../support/text';
import { defineOwn } from '../support/values';
import { defineError } from './define-error';
import { describe } from './describe';

export const UNHANDLED = 'Possibly unhandled rejection';

export const UnhandledRejectionError = defineError(
  'UnhandledRejectionError',
  (error: api.UnhandledRejectionError, reason: unknown) => {
    defineOwn(error, 'reason', reason, true);
    return clip(UNHANDLED + ': ' + describe(reason));
  },
);
