// The state machine and the line by themselves, with no $q.
import { linesOf, nextReads, nextWrites, reasonOf } from '../../src/http/holding/line';
import { advance, initialState } from '../../src/http/holding/state';
import { listNamesOf } from '../../src/http/resending/write-index';

const SENT = { type: 'sent', isOnline: true };
const SENT_OFFLINE = { type: 'sent', isOnline: false };
const HELD = { type: 'held', length: 0 };
const OUT = { type: 'let out' };
const WORD = { type: 'given the word' };
const TIME_UP = { type: 'time is up' };
const failed = (status, isUnsafe = true) => ({ type: 'failed', status, isUnsafe });
const paused = (why) => ({ type: 'paused', why });

const after = (transitions, isRead = false) =>
  transitions.reduce((state, each) => advance(Object.freeze(state), each, 100), initialState(isRead));

describe('the state of a write', () => {
  const stories = {
    'is free until it is held': [[SENT, failed(-1), { type: 'retrying' }], { stage: 'free' }],
    'waits a second at least': [[HELD], { stage: 'waiting', dueAt: 1100, heldAt: 100 }],
    'waits a quarter of the outage': [[{ ...HELD, length: 16000 }], { dueAt: 4100 }],
    'waits 15 s at most': [[{ ...HELD, length: 1e6 }], { dueAt: 15100 }],
    'obeys a Retry-After': [[{ ...HELD, retryAfter: 1e5 }, { type: 'hurried' }], { dueAt: 100100 }],
    'is hurried': [[HELD, { type: 'hurried' }], { dueAt: 100 }],
    'gives the server 30 s': [[HELD, OUT, SENT], { stage: 'trying', dueAt: 30100 }],
    'gives an interceptor 5 s': [[HELD, OUT, SENT, { type: 'kept' }], { stage: 'kept', dueAt: 5100 }],
    'stays overdue': [[HELD, OUT, TIME_UP, { type: 'kept' }], { stage: 'overdue' }],
    'asks again after a renewal': [
      [HELD, OUT, { type: 'renewing' }, { type: 'ready' }],
      { stage: 'waiting', dueAt: 100 },
    ],
    'is paused if it may be done': [
      [SENT, failed(504), HELD],
      { stage: 'paused', pause: 'may be done twice' },
    ],
    'is not if it was refused': [[SENT, failed(401), HELD], { stage: 'waiting', mayHaveArrived: true }],
    'is not if it is safe': [[SENT, failed(504, false), HELD], { stage: 'waiting' }],
    'is not if it never left': [[SENT, { type: 'made' }, failed(-1), HELD], { stage: 'waiting' }],
    'is not if it left offline': [[SENT_OFFLINE, failed(-1), HELD], { stage: 'waiting' }],
    'is if the browser was wrong': [
      [SENT_OFFLINE, failed(-1), HELD, { type: 'not offline' }],
      { stage: 'paused' },
    ],
    'keeps its first pause': [[HELD, paused('fails alone'), paused('too old')], { pause: 'fails alone' }],
    'finishes a try before a pause': [[HELD, OUT, paused('left the view')], { stage: 'trying' }],
    'takes the word': [[HELD, paused('too old'), WORD], { stage: 'waiting', word: 'fresh', dueAt: 100 }],
    'uses the word up': [[HELD, WORD, OUT, HELD], { word: 'used' }],
    'loses the word at a pause': [[HELD, WORD, paused('left the view')], { word: undefined }],
    'finishes a try before it is discarded': [
      [HELD, OUT, { type: 'discarded' }],
      { stage: 'trying', isDiscarded: true },
    ],
    ends: [[HELD, { type: 'ended', outcome: 'saved' }], { stage: 'free', outcome: 'saved' }],
  };
  for (const [name, [transitions, expected]] of Object.entries(stories))
    it(name, () => expect(after(transitions)).toEqual(jasmine.objectContaining(expected)));

  it('differs from that of a read, which is free a second after it was let out', () => {
    expect(after([HELD, OUT, SENT], true).dueAt).toBe(1100);
    expect(after([HELD, OUT, TIME_UP], true).stage).toBe('free');
  });
});

describe('a line', () => {
  /** Each call is its record, or 'read', and then its transitions. */
  function lineOf(...calls) {
    const members = calls.map(([address, ...transitions], place) => {
      const record = { address, ids: () => ({}) };
      return {
        place,
        origin: 'here',
        state: after([HELD, ...transitions], address === 'read'),
        turn: address === 'read' ? undefined : { place, record, listNames: listNamesOf(record) },
        blockedUntil: () => 0,
        mayBeLoginOf: () => address === 'login',
        isCutOff: () => true,
      };
    });
    const line = linesOf(members).get('here');
    return {
      next: [...nextWrites(line, true), ...nextReads(line, true)].map(({ call }) => call.place),
      reasons: members.map((member) => reasonOf(member, line)),
    };
  }

  const lines = {
    'tries only its head': [[0], ['a'], ['b'], ['read']],
    'is not held up by a read': [[1, 0], ['read'], ['a'], ['read']],
    'waits for a head that is being saved': [[], ['a', OUT], ['b', WORD]],
    'passes one that is overdue': [[1], ['a', OUT, TIME_UP], ['b']],
    'passes a paused record': [[2], ['a', paused('fails alone')], ['a'], ['b']],
    'stops at a write that is too old': [[], ['a', paused('too old')], ['b']],
    "passes that at the user's word": [[2], ['a', paused('too old')], ['b'], ['c', WORD]],
    'lets only a login pass a renewal': [[2], ['a', OUT, { type: 'renewing' }], ['b'], ['login']],
  };
  for (const [name, [expected, ...calls]] of Object.entries(lines))
    it(name, () => expect(lineOf(...calls).next).toEqual(expected));

  it('says what each call waits for', () => {
    const { reasons } = lineOf(
      ['a', paused('fails alone')],
      ['a'],
      ['b', { type: 'renewing' }],
      ['c'],
      ['read'],
    );
    expect(reasons).toEqual(['fails alone', 'behind', 'session', 'session', 'outage']);
  });
});
