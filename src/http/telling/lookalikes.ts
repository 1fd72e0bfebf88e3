// The toasts of the last moments, for `collapseWithin`.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { remember } from '../../support/recall';
import { nextMoment } from '../../tracking';
import type { Call } from '../call/call';
import { addressOf, methodAndUrlOf } from '../call/target';
import type { EarlierMessage } from './earlier-message';

/** The rounds of one poll may differ in their queries. So may two calls that have nothing else in common. */
interface Names {
  readonly loose: string;
  readonly exact: string;
}

interface Toast extends Names {
  readonly told: EarlierMessage;
  readonly toldAt: number;
  /** Both names of each call that has. */
  readonly succeededSince: Set<string>;
}

export interface Lookalike {
  readonly told: EarlierMessage;
  /** A call has recovered since, so that the app may have taken its message down. */
  readonly mayBeGone: boolean;
}

export interface Lookalikes {
  noteToast(call: Call, error: HttpError, told: EarlierMessage): void;
  noteSuccess(call: Call, response: Response): void;
  /** A toast that has said what this failure would. */
  find(call: Call, error: HttpError): Lookalike | undefined;
}

export function createLookalikes(collapseWithin: number): Lookalikes {
  /** By what the user saw. */
  const recent = new Map<string, Toast>();
  const isOver = ({ told }: Toast): boolean => told.elapsed() >= collapseWithin;

  return {
    noteToast(call, error, told) {
      if (!collapseWithin) return;
      const toast = {
        ...namesOf(call, error.response),
        told,
        toldAt: nextMoment(),
        succeededSince: new Set<string>(),
      };
      remember(recent, looksOf(error), toast);
    },
    noteSuccess(call, response) {
      if (!recent.size) return;
      const { loose, exact } = namesOf(call, response);
      recent.forEach((toast, looks) => {
        if (isOver(toast)) recent.delete(looks);
        else [loose, exact].forEach((name) => toast.succeededSince.add(name));
      });
    },
    find(call, error) {
      const toast = recent.get(looksOf(error));
      if (!toast || isOver(toast)) return undefined;
      const { loose, exact } = namesOf(call, error.response);
      const mayBeGone = (exact === toast.exact ? [exact] : [loose, toast.loose]).some((name) =>
        toast.succeededSince.has(name),
      );
      // Calls that were under way have still failed together.
      return mayBeGone && call.place > toast.toldAt ? undefined : { told: toast.told, mayBeGone };
    },
  };
}

function namesOf(call: Call, response: Response): Names {
  return { loose: methodAndUrlOf(response), exact: `${call.method}\n${addressOf(call.target())}` };
}

function looksOf({ kind, status, message }: HttpError): string {
  return [kind, status, message].join(' ');
}
