import { CALLS } from '../calls/part';
import { FLOW } from '../flow/part';
import { INTERCEPTOR } from '../http/part';
import { LIBRARIES } from '../integrations';
import { defineModule } from '../module';

defineModule([CALLS, FLOW, LIBRARIES, INTERCEPTOR]);
