// The toasts of the last moments, for `collapseWithin`.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { recall } from '../../support/recall';
import { nextMoment } from '../../tracking';
import type { Call } from '../call/call';
import { methodAndUrlOf } from '../call/target';
import type { EarlierMessage } from './earlier-message';

interface Toast {
  readonly told: EarlierMessage;
  readonly toldAt: number;
  /** The method and URL of the call that it was for. */
  readonly call: string;
  readonly succeededSince: Set<string>;
}

export class Lookalikes {
  /** By what the user saw. */
  private readonly recent = new Map<string, Toast>();

  constructor(private readonly collapseWithin: number) {}

  noteToast(error: HttpError, told: EarlierMessage): void {
    if (!this.collapseWithin) return;
    const call = methodAndUrlOf(error.response);
    this.recent.delete(looksOf(error));
    recall(this.recent, looksOf(error), { told, toldAt: nextMoment(), call, succeededSince: new Set() });
  }

  noteSuccess(response: Response): void {
    const { recent } = this;
    if (!recent.size) return;
    const call = methodAndUrlOf(response);
    recent.forEach((toast, looks) =>
      this.isOver(toast) ? recent.delete(looks) : toast.succeededSince.add(call),
    );
  }

  /** A toast that has said what this failure would. */
  find({ place }: Call, error: HttpError): EarlierMessage | undefined {
    const toast = this.recent.get(looksOf(error));
    if (!toast || this.isOver(toast)) return undefined;
    // After a success, the app may have taken its message down. Calls that were under way have still failed together.
    const hasRecovered = [toast.call, methodAndUrlOf(error.response)].some((call) =>
      toast.succeededSince.has(call),
    );
    return hasRecovered && place > toast.toldAt ? undefined : toast.told;
  }

  private isOver({ told }: Toast): boolean {
    return told.elapsed() >= this.collapseWithin;
  }
}

function looksOf({ kind, status, message }: HttpError): string {
  return [kind, status, message].join(' ');
}
