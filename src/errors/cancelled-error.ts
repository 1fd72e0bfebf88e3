import type * as api from '../api/errors';
import { defineError } from './define-error';

export const CancelledError = defineError(
  'CancelledError',
  (_error: api.CancelledError, message?: string) => message || 'Cancelled',
);
