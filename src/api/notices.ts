import type { HttpErrorKind } from './errors';

/** The name of the notices' AngularJS module. */
declare const qGuardNotices: 'qGuardNotices';

// eslint-disable-next-line @typescript-eslint/no-namespace -- the one way to export types beside `export =`
declare namespace qGuardNotices {
  /** What a text is about. In a string, they fill in `{label}` and `{count}`. */
  interface Values {
    readonly label?: string;
    readonly count?: number;
  }

  /** A function is called each time that the text is drawn. */
  type Text = string | ((values: Values) => string);

  type TextName =
    | 'region'
    | 'failed'
    | 'notSaved'
    | 'notDeleted'
    | 'notLoaded'
    | 'unsure'
    | 'gone'
    | 'times'
    | 'waitSeconds'
    | 'waitMinutes'
    | 'tryLater'
    | 'checkFirst'
    | 'correct'
    | 'reload'
    | 'more'
    | 'dismiss'
    | 'dismissAll'
    | 'unreachable'
    | 'wasUnreachable'
    | 'signingIn'
    | 'catchingUp'
    | 'keepOpen'
    | 'offline'
    | 'nextTry'
    | 'tryNow'
    | 'sendAll'
    | 'discardAll'
    | 'fold'
    | 'sent'
    | 'waiting'
    | 'sending'
    | 'change'
    | 'deletion'
    | 'loading'
    | 'decideFirst'
    | 'mayBeSaved'
    | 'notSent'
    | 'failsAlone'
    | 'leftView'
    | 'tooOld'
    | 'same'
    | 'savedSince'
    | 'failedAgain'
    | 'discarding'
    | 'tooLate'
    | 'send'
    | 'sendAgain'
    | 'discard';

  /** `qGuardNoticesProvider`. */
  interface Provider {
    /** Replaces texts. That for a status, or else for a kind, is shown when the server has sent none of its own. */
    texts(texts: { readonly [Name in TextName | number | Exclude<HttpErrorKind, 'abort'>]?: Text }): this;
  }
}

export = qGuardNotices;
