import { useBuiltInReader } from '../errors/reading';
import type { Part } from '../policy/part';
import { readByShape } from './reader';

export const READER: Part = { setUp: () => useBuiltInReader(readByShape) };
