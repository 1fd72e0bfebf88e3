import type * as api from '../api/errors';
import { defineError } from './define-error';

export const TimeoutError = defineError(
  'TimeoutError',
  (_error: api.TimeoutError, message?: string) => message || 'Timed out',
);
