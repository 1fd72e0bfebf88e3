import { INTERCEPTOR } from '../http/part';
import { defineModule } from '../module';

defineModule(INTERCEPTOR);
