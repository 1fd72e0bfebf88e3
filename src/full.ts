// The full build. The slim one is module.ts alone.
import { readByShape } from './bodies/reader';
import { useBuiltInReader } from './errors/reading';
import './module';

useBuiltInReader(readByShape);
