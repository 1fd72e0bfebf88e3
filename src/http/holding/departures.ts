// Whether the user has left the view in which they made a write.
import type { auto } from 'angular';
import { Lifetime } from '../../angular/lifetime';
import { nextMoment } from '../../tracking';
import { userActions } from '../user/user-actions';

const lifetime = new Lifetime();

export class Departures {
  /** The moment of the latest click, key or Back after which the view has changed. */
  private leftAt = 0;
  private path: string | undefined = undefined;

  /** `onChange` is called when the location has changed, and when the page has come back. */
  constructor(
    $injector: auto.IInjectorService,
    pauseOnLeave: boolean,
    onChange: (hasMoved: boolean) => void,
  ) {
    $injector.get('$rootScope').$on('$locationChangeSuccess', (_event, url: string, earlierUrl: string) => {
      const earlierPath = this.path;
      this.path = $injector.get('$location').path();
      // `$location` sends this event when it is first injected, too.
      if (url === earlierUrl) return;
      const isBack = /^(popstate|hashchange)$/.test(window.event?.type ?? '');
      if (pauseOnLeave && this.path !== earlierPath)
        this.leftAt = Math.max(this.leftAt, isBack ? nextMoment() : userActions.touchedAt);
      onChange(true);
    });

    // In the back/forward cache, a page may have outlived a newer save, or its user's session.
    const noteReturn = ({ persisted }: PageTransitionEvent): void => {
      if (persisted) this.leftAt = nextMoment();
      onChange(false);
    };
    window.addEventListener('pageshow', noteReturn);
    lifetime.endWithApp($injector, () => window.removeEventListener('pageshow', noteReturn));
  }

  hasLeftSince(moment: number): boolean {
    return moment < this.leftAt;
  }
}
