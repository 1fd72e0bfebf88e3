import type { Scenario, WithSource } from '../page/types';
import dialog from './dialog';
import dialogSource from './dialog.ts?source';
import expiredSession from './expired-session';
import expiredSessionSource from './expired-session.ts?source';
import flaky from './flaky';
import flakySource from './flaky.ts?source';
import form from './form';
import formSource from './form.ts?source';
import outage from './outage';
import outageSource from './outage.ts?source';
import polling from './polling';
import pollingSource from './polling.ts?source';
import secret from './secret';
import secretSource from './secret.ts?source';
import syncThrow from './sync-throw';
import syncThrowSource from './sync-throw.ts?source';
import typeAhead from './type-ahead';
import typeAheadSource from './type-ahead.ts?source';
import uncaught from './uncaught';
import uncaughtSource from './uncaught.ts?source';

export default new Map<string, WithSource<Scenario>>([
  ['form', { value: form, source: formSource }],
  ['uncaught', { value: uncaught, source: uncaughtSource }],
  ['secret', { value: secret, source: secretSource }],
  ['sync-throw', { value: syncThrow, source: syncThrowSource }],
  ['flaky', { value: flaky, source: flakySource }],
  ['expired-session', { value: expiredSession, source: expiredSessionSource }],
  ['dialog', { value: dialog, source: dialogSource }],
  ['type-ahead', { value: typeAhead, source: typeAheadSource }],
  ['polling', { value: polling, source: pollingSource }],
  ['outage', { value: outage, source: outageSource }],
]);
