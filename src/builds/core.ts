import { NO_INTERCEPTOR } from '../http/no-interceptor';
import { defineModule } from '../module';

defineModule(NO_INTERCEPTOR);
