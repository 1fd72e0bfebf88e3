/** Moves both of ngMock's clocks, that of `$timeout` and that of `$interval`, in steps. */
export function pass(app, milliseconds, step = 100) {
  for (let left = milliseconds; left > 0; left -= step) {
    app.tick(Math.min(left, step));
    app.$injector.get('$interval').flush(Math.min(left, step));
  }
  app.tick(0);
}

/** For `configure`. Gives the set of the intervals that have neither ended nor been cancelled. */
export function watchIntervals(providers) {
  const running = new Set();
  const watch = ($interval) =>
    Object.assign((...args) => {
      const timer = $interval(...args);
      const end = () => void running.delete(timer);
      running.add(timer);
      timer.then(end, end);
      return timer;
    }, $interval);
  providers.get('$provide').decorator('$interval', ['$delegate', watch]);
  return running;
}
