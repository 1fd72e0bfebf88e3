import { responseWith } from '../support/http';

it('gives $exceptionHandler the HttpError itself, and $log one whose message names the call', () => {
  const handled = [];
  const createHandler = ($log) => (error) => (handled.push(error), $log.error(error));
  const setUp = ($provide) => void $provide.factory('$exceptionHandler', ['$log', createHandler]);
  const { get } = angular.injector(['ng', 'ngMock', 'qGuard', ['$provide', setUp]]);
  const [$q, $log] = [get('$q'), get('$log')];
  const print = $log.error;
  const response = responseWith(503, '');
  $q.reject(response);
  get('$rootScope').$digest();

  const [[printed]] = $log.error.logs;
  const error = $q.toHttpError(response);
  expect(handled[0]).toBe(error);
  expect(printed.message).toBe(`GET /things 503: ${error.message}`);
  expect(printed).toBeInstanceOf($q.HttpError);
  expect([String(printed), printed.stack, JSON.stringify(printed)]).toEqual([
    String(error),
    error.stack,
    JSON.stringify(error),
  ]);
  expect($log.error).toBe(print);
});
