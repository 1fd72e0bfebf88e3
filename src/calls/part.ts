import type { Part } from '../policy/part';
import { fcall, tryCall } from './fcall';
import { promisify } from './promisify';

export const CALLS: Part = { helpers: { fcall, promisify, try: tryCall } };
