// What outlasts a reload of the tab. docs/inspector.md has the format, which every later version must read.
import type api from '../api/inspector';
import { includes, isArray, isNumber, isObject, isString, probe, type Properties } from '../support/values';
import { isFault } from './faults/checks';

const KEY = 'qGuardInspector';
const VERSION = 1;

export const CORNERS = ['bottom-right', 'bottom-left', 'top-left', 'top-right'] as const;

export interface SavedFault {
  /** With its ids folded. Missing for the outage, which is of all calls but templates. */
  readonly route?: api.Call;
  readonly fault: api.Fault;
  readonly once: boolean;
}

/** An entry of `silentIf`. Its `url` has its ids folded. */
export interface Expected extends api.Call {
  readonly kind: string;
  readonly status: number;
}

export interface Saved {
  readonly faults: SavedFault[];
  readonly shownIn: string[];
  readonly silentIf: Expected[];
  readonly isOpen: boolean;
  readonly corner: (typeof CORNERS)[number];
}

export class Store {
  saved: Saved = load();

  constructor(private readonly onChange: () => void) {}

  update(changes: Partial<Saved>): void {
    this.saved = { ...this.saved, ...changes };
    // Storage may be full or forbidden. The panel then works until the next reload.
    probe(() => sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...this.saved })));
    this.onChange();
  }
}

/** Drops each entry that it cannot read, and keeps the others. */
function load(): Saved {
  const parsed = probe((): unknown => JSON.parse(sessionStorage.getItem(KEY) ?? ''));
  const stored: Properties = isObject(parsed) && parsed.version === VERSION ? parsed : {};
  const listIn = (value: unknown): unknown[] => (isArray(value) ? value : []);
  return {
    faults: listIn(stored.faults).filter(isSavedFault),
    shownIn: listIn(stored.shownIn).filter(isString),
    silentIf: listIn(stored.silentIf).filter(isExpected),
    isOpen: stored.isOpen === true,
    corner: CORNERS.find((corner) => corner === stored.corner) ?? CORNERS[0],
  };
}

function isCall(value: unknown): boolean {
  return isObject(value) && isString(value.method) && isString(value.url);
}

function isSavedFault(value: unknown): value is SavedFault {
  if (!isObject(value) || !includes([true, false], value.once)) return false;
  return isFault(value.fault) && (value.route === undefined || isCall(value.route));
}

function isExpected(value: unknown): value is Expected {
  return isObject(value) && isCall(value) && isString(value.kind) && isNumber(value.status);
}
