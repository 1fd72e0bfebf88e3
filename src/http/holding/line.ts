// Which held call goes next, and when. These are functions of the held calls alone, which come oldest first.
import type { HeldReason } from '../../api/http';
import { ensure, includes } from '../../support/values';
import { addWrite, findWrite, type Indexed, type WriteIndex } from '../resending/write-index';
import { isOut, type State } from './state';

/** For so many milliseconds a read waits for earlier writes, so that a list is not stale. */
const YIELDING_TIME = 5000;

/** What the line needs to know of a call. */
export interface Member {
  readonly place: number;
  readonly origin: string;
  readonly state: State;
  /** Missing for a call that is of no record. */
  readonly turn: Indexed | undefined;
  /** The time until which another write of its record keeps it from going, or 0. */
  blockedUntil(): number;
  /** Whether a renewal that is under way may be waiting for it, and `head` for that renewal. */
  mayBeLoginOf(head: Member): boolean;
  /** Whether the outage that it has met goes on. */
  isCutOff(): boolean;
}

export interface Line<Call extends Member> {
  /** The writes that could go by themselves. The first is the head. */
  readonly writes: Call[];
  readonly reads: Call[];
  /** The writes that a paused one holds up. */
  readonly behind: Set<Call>;
  /** A paused write holds up every later one. */
  isBarred: boolean;
}

export interface Try<Call> {
  readonly call: Call;
  readonly time: number;
}

/** By origin. A record may span origins. */
export function linesOf<Call extends Member>(calls: Call[]): Map<string, Line<Call>> {
  const lines = new Map<string, Line<Call>>();
  const stuck: WriteIndex<Indexed> = new Map();

  for (const call of calls) {
    const { origin, state, turn } = call;
    const line = ensure(lines, origin, () => ({
      writes: [],
      reads: [],
      behind: new Set<Call>(),
      isBarred: false,
    }));
    const isBehind =
      state.stage === 'waiting' &&
      ((line.isBarred && !state.word) || (!!turn && !!findWrite(stuck, turn, Infinity, () => true)));

    if (state.isRead) line.reads.push(call);
    else if (state.stage === 'paused' || isBehind) {
      if (isBehind) line.behind.add(call);
      if (turn) addWrite(stuck, turn);
      line.isBarred ||= includes(['left the view', 'too old'], state.pause);
    } else if (state.stage !== 'overdue') line.writes.push(call);
  }
  return lines;
}

/** Only the head is tried, with two exceptions: what may be the login, and what the user has asked for. */
export function nextWrites<Call extends Member>({ writes }: Line<Call>, isOnline: boolean): Try<Call>[] {
  const [head] = writes;
  if (!head || writes.some(isBeingSaved)) return [];
  const isStalled = head.state.stage === 'renewing' || head.blockedUntil() > 0;
  const waiting = writes.filter(({ state }) => state.stage === 'waiting');
  const logins = isStalled ? waiting.filter((call) => call.mayBeLoginOf(head) && !call.blockedUntil()) : [];

  return waiting
    .filter((call) => call === head || call === logins[0] || call.state.word === 'fresh')
    .map((call) => ({ call, time: Math.max(timeOf(call.state, isOnline), call.blockedUntil()) }));
}

/** That of the oldest write which is about to change what a later read would get. */
export function firstActivePlace({ writes }: Line<Member>): number {
  return writes.filter(({ state }) => state.stage !== 'waiting')[0]?.place ?? Infinity;
}

/** While a server is down, the oldest call that can be tried finds out for the later reads. */
export function nextReads<Call extends Member>(
  { writes, reads }: Line<Call>,
  isOnline: boolean,
): Try<Call>[] {
  const head = writes
    .slice(0, 1)
    .filter(({ state }) => state.stage === 'waiting' && timeOf(state, isOnline) < Infinity);
  const scouts = head.concat(reads.filter((read) => read.isCutOff()).slice(0, 1));

  return reads
    .filter((read) => read.state.stage === 'waiting')
    .filter((read) => !read.isCutOff() || !scouts.some(({ place }) => place < read.place))
    .map((call) => ({
      call,
      time: Math.max(call.state.dueAt, (call.state.yieldsSince ?? -Infinity) + YIELDING_TIME),
    }));
}

export function reasonOf(call: Member, line: Line<Member>): HeldReason | undefined {
  const { stage, pause, isRead } = call.state;
  if (stage === 'paused') return pause;
  if (stage !== 'waiting') return stage === 'renewing' ? 'session' : undefined;
  if (line.behind.has(call)) return 'behind';
  return !isRead && line.writes[0].state.stage === 'renewing' ? 'session' : 'outage';
}

function isBeingSaved({ state }: Member): boolean {
  return isOut(state) || state.stage === 'retrying';
}

/** A browser may be wrong about being offline, and each try might then arrive. */
function timeOf({ dueAt, isUnsafe, sentWhile }: State, isOnline: boolean): number {
  return isUnsafe && sentWhile === 'offline' && !isOnline ? Infinity : dueAt;
}
