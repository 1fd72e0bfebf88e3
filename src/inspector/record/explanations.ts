// Puts the policy's decisions into words.
import type api from '../../api/inspector';
import type { InterceptorOptions } from '../../http/options';
import type { Collapse, GivenUp, Why } from '../../policy/decisions';
import type { Entry } from './record';

type Explanation = Pick<api.Failure, 'outcome' | 'why'>;

const PLAIN: Record<Why, [api.Outcome, string]> = {
  waiting: ['waiting', 'the app still has time to catch it, or to show it'],
  shown: ['shown', 'the page showed it'],
  collapsed: ['collapsed', 'the user had been told of one like it'],

  onUnhandled: ['told', 'it went to onUnhandled'],
  ifUnhandled: ['told', 'it went to its ifUnhandled handler'],
  listener: ['told', 'a listener of $q.onUnhandled took it'],
  logged: ['logged', 'it went to $exceptionHandler'],
  loop: ['logged', 'it came from the reporting of another failure, so it went to the console alone'],
  unheard: ['silent', 'it went nowhere, since logUnhandled is off'],

  caught: ['handled', 'a callback caught it'],
  'caught on purpose': ['handled', 'the app caught it on purpose, as catchIf and $q.allSettled do'],
  'reported before': ['handled', 'it had been reported before'],
  optionalCatch: ['handled', 'its chain has optionalCatch(), so nobody has to catch it'],
  marked: ['handled', 'the app marked it, with $q.markHandled or response.handled'],
  onStatus: ['handled', 'a handler in onStatus took it'],
  discarded: ['handled', 'the user discarded it while it was held'],
  'renewal outage': ['collapsed', 'reauthenticate met an outage, which was reported in its place'],

  silent: ['silent', 'the call has guard.silent'],
  silentIf: ['silent', 'it matches silentIf'],
  ignored: ['silent', 'it matches qGuardProvider.ignore'],
  'not modified': ['silent', 'a 304 is no error'],
  cancelled: ['cancelled', 'it was cancelled, which is no error'],
};

const ESCAPED =
  'It was awaited, and nobody caught it, so it went to the console alone. With watchNative it is told.';

const COLLAPSES: Record<Collapse['rule'], (earlier: string) => string> = {
  collapseWithin: (earlier) => `it looks like ${earlier}, which had just been told (collapseWithin)`,
  repeat: (earlier) => `it repeats ${earlier}, which the user has been told of (remindAfter)`,
  outage: (earlier) => `it is the same outage as ${earlier}, which the user has been told of (remindAfter)`,
};

const NOT_SENT_AGAIN: Record<GivenUp, string | undefined> = {
  outdated: 'It was not sent again, because a later write of its record has been saved, or may have been.',
  stopped: 'It was not sent again, because of $q.stopResending().',
  'let go': 'It was held no longer, because the app had moved on, or it had waited for too long.',
  'no room': 'It was never sent, because a write of its record is held, and no more calls can be.',
  discarded: undefined,
};

export function explain(entry: Entry, options: InterceptorOptions | undefined): Explanation {
  const { outcome, why } = explainDecision(entry, options);
  const notSent = entry.givenUp && NOT_SENT_AGAIN[entry.givenUp];
  return { outcome, why: notSent ? `${notSent} ${why}` : why };
}

function explainDecision(entry: Entry, options: InterceptorOptions | undefined): Explanation {
  const { why = 'waiting', collapse } = entry;
  const [outcome, plain] = PLAIN[why];
  if (why === 'caught' && entry.hasEscaped) return { outcome: 'logged', why: ESCAPED };
  if (collapse) {
    const reason = COLLAPSES[collapse.rule](collapse.earlier);
    const rest = collapse.goesOn ? `, and as onUnhandled rethrows, ${plain}` : '';
    return { outcome: 'collapsed', why: sentence(reason + rest) };
  }
  return { outcome, why: sentence(inDetail(entry, why, options) ?? plain) };
}

function inDetail(entry: Entry, why: Why, options: InterceptorOptions | undefined): string | undefined {
  const { message, httpError, toasts } = entry;
  const [, plain] = PLAIN[why];
  switch (why) {
    case 'shown':
      return `the page showed “${message?.text}”`;
    case 'waiting':
      return message && `its message, “${message.text}”, cannot be seen yet`;
    case 'caught':
      return httpError && !options?.shownIn
        ? `${plain}, and without shownIn nobody checks that it was shown`
        : undefined;
    case 'onUnhandled':
    case 'ifUnhandled':
    case 'listener':
    case 'logged':
    case 'unheard': {
      const step = toasts && why !== 'onUnhandled' ? `onUnhandled threw, and then ${plain}` : plain;
      return `${whyNotHandled(entry, options)}, so ${step}`;
    }
  }
}

function whyNotHandled({ message, httpError }: Entry, options: InterceptorOptions | undefined): string {
  if (message && !message.isSeen) return `its message, “${message.text}”, could not be seen`;
  return httpError && options?.shownIn ? 'no message for it appeared in shownIn' : 'nobody handled it';
}

function sentence(text: string): string {
  return text[0].toUpperCase() + text.slice(1) + (/[.!?…]”$/.test(text) ? '' : '.');
}
