import type * as api from '../api/errors';
import { defineError } from './define-error';

export const TimeoutError = defineError<api.TimeoutError, [message?: string]>(
  'TimeoutError',
  (message) => message || 'Timed out',
);
