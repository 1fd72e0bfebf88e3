// Whether the user has left the view in which they made a write.
import type { auto } from 'angular';
import { createLifetime } from '../../angular/lifetime';
import { listen } from '../../support/listening';
import { nextMoment } from '../../tracking';
import { latestTouch } from '../user/user-actions';

const endWithApp = createLifetime();

/**
 * Returns a function that gives the moment of the latest click, key or Back after which the view has changed.
 * `onChange` is called when the location has changed, and when the page has come back.
 */
export function watchDepartures(
  $injector: auto.IInjectorService,
  pauseOnLeave: boolean,
  onChange: (hasMoved: boolean) => void,
): () => number {
  let leftAt = 0;
  let path: string | undefined;

  $injector.get('$rootScope').$on('$locationChangeSuccess', (_event, url: string, earlierUrl: string) => {
    const earlierPath = path;
    path = $injector.get('$location').path();
    // `$location` sends this event when it is first injected, too.
    if (url === earlierUrl) return;
    const isBack = /^(popstate|hashchange)$/.test(window.event?.type ?? '');
    if (pauseOnLeave && path !== earlierPath)
      leftAt = Math.max(leftAt, isBack ? nextMoment() : latestTouch());
    onChange(true);
  });

  // In the back/forward cache, a page may have outlived a newer save, or its user's session.
  function noteReturn({ persisted }: PageTransitionEvent): void {
    if (persisted) leftAt = nextMoment();
    onChange(false);
  }
  endWithApp($injector, listen(window, 'pageshow', noteReturn));
  return () => leftAt;
}
