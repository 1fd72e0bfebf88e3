import { readByShape } from '../bodies/reader';
import { useBuiltInReader } from '../errors/reading';
import { INTERCEPTOR } from '../http/part';
import { defineModule } from '../module';

useBuiltInReader(readByShape);
defineModule(INTERCEPTOR);
