const MADE_UP_SECRET = /(made-up-\w+)/;

/** A module that gives an app its toast, loader and log, and the record of all that they and $http did. */
export function createRecorder() {
  const record = { toasts: [], pending: 0, log: [], requests: [] };

  /** In parts, so that the page can mark a secret without treating any text as HTML. */
  function log(error) {
    const parts = String(error).split(MADE_UP_SECRET);
    record.log.push(parts.map((text) => ({ text, isSecret: MADE_UP_SECRET.test(text) })));
  }

  function watchBackend($delegate) {
    const visit = crypto.randomUUID();
    return (method, url, body, done, headers, ...rest) => {
      const request = { method, url, outcome: '…' };
      record.requests.push(request);
      function finish(status, data, rawHeaders, statusText, xhrStatus) {
        Object.assign(request, { outcome: status > 0 ? status : xhrStatus, hasFailed: status >= 400 });
        done(status, data, rawHeaders, statusText, xhrStatus);
      }
      $delegate(method, url, body, finish, { ...headers, 'X-Visit': visit }, ...rest);
    };
  }

  function recording($provide) {
    $provide.value('toast', { show: (message) => record.toasts.push(message) });
    $provide.value('loader', { set: (count) => (record.pending = count) });
    $provide.value('$exceptionHandler', log);
    $provide.decorator('$httpBackend', watchBackend);
  }

  return { record, recording };
}
