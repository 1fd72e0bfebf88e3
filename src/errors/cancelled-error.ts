import type * as api from '../api/errors';
import { defineError } from './define-error';

export const CancelledError = defineError<api.CancelledError, [message?: string]>(
  'CancelledError',
  (message) => message || 'Cancelled',
);
