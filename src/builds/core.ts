import { CALLS } from '../calls/part';
import { FLOW } from '../flow/part';
import { NO_INTERCEPTOR } from '../http/no-interceptor';
import { LIBRARIES } from '../integrations';
import { defineModule } from '../module';

defineModule([CALLS, FLOW, LIBRARIES, NO_INTERCEPTOR]);
