// The calls that go on failing, for `remindAfter`.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { recall } from '../../support/recall';
import { methodAndUrlOf } from '../call/target';
import type { Series } from './earlier-message';

export class Repeats {
  /** By method and URL, and then by kind and status. A success ends them. */
  private readonly failingCalls = new Map<string, Record<string, Series | undefined>>();

  noteFailure({ kind, status, response }: HttpError): Series {
    return (recall(this.failingCalls, methodAndUrlOf(response), {})[`${kind} ${status}`] ??= {});
  }

  noteSuccess(response: Response): void {
    if (this.failingCalls.size) this.failingCalls.delete(methodAndUrlOf(response));
  }
}
