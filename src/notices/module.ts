// The notices are one more interceptor, as an app could write it.
import {
  type auto,
  type IHttpInterceptor,
  type IHttpProvider,
  type IHttpResponse,
  type IQService,
  type IRequestConfig,
  module,
} from 'angular';
import { createLifetime } from '../angular/lifetime';
import { mainModule } from '../angular/main-module';
import type { ServiceProvider } from '../angular/providers';
import type api from '../api/notices';
import { createOverlay } from '../overlay/overlay';
import { NOTICES_TAG } from '../support/overlay-tags';
import { share } from '../support/shared-handlers';
import { extend, noop, type Properties } from '../support/values';
import style from './style.css';
import { checkTexts, createTexts } from './texts';
import { createView } from './view';

const NAME = 'qGuardNotices';

const endWithApp = createLifetime();

function createProvider($httpProvider: IHttpProvider): api.Provider & ServiceProvider {
  const ownTexts: Properties = {};
  // The first in the list, so that the app's options win.
  $httpProvider.interceptors.unshift(NAME);

  return {
    texts(given) {
      extend(ownTexts, checkTexts(given));
      return this;
    },
    $get: ['$q', '$injector', createInterceptor],
  };

  function createInterceptor($q: IQService, $injector: auto.IInjectorService): IHttpInterceptor {
    const overlay = createOverlay(NOTICES_TAG, style);
    if (!overlay) return createBlindInterceptor($q);

    const interceptor = $q.httpInterceptor({
      onUnhandled: (error) => view.showFailure(error),
      onHoldChange: (calls) => view.showHeld(calls),
      onSuccess: share((response: IHttpResponse<unknown>) => view.noteSuccess(response)),
      pauseOnLeave: true,
    });
    // A text is asked for at each drawing, and a remote logger may fail in turn. So its fault goes to the console.
    const view = createView(
      overlay,
      createTexts(ownTexts, (thrown) => $injector.get('$log').error(thrown)),
    );
    endWithApp($injector, () => view.remove());
    return interceptor;
  }
}

/** For a browser that is too old to draw them. Failures go to the log, and no call is held, since nobody would know. */
function createBlindInterceptor($q: IQService): IHttpInterceptor {
  return extend($q.httpInterceptor({ onHoldChange: noop }), {
    request: (config: IRequestConfig) => extend(config, { guard: extend({}, config.guard, { hold: false }) }),
  });
}

module(NAME, mainModule()).provider(NAME, ['$httpProvider', createProvider]);
