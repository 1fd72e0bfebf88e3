import { createWriteOrder, Turn } from '../../src/http/resending/turn';
import { isSameRecord } from '../../src/http/resending/write-index';

describe('a Turn', () => {
  let order, places, clock;
  beforeEach(() => {
    clock = { time: 0, now: () => clock.time, startTimer: () => () => {} };
    [order, places] = [createWriteOrder(clock), 0];
  });
  const add = (id, address = '/books') =>
    new Turn(order, ++places, { address, ids: () => (id ? { id } : {}) });
  const free = (...turns) => turns.map((turn) => !turn.blocker(false));
  const move = (turn, stage, status) => turn.attemptMoved({ stage, status });

  it('frees the first write of each record', () => {
    expect(free(add('1'), add('1'), add('2'), add('1', '/other'))).toEqual([true, false, true, true]);
  });

  it('puts a write with no id in the line of every record at its address', () => {
    expect(free(add('1'), add(), add('2'))).toEqual([true, false, false]);
  });

  it('lets a write at the server hold up earlier ones, and one that is kept none', () => {
    const [first, second] = [add(), add()];
    move(second, 'sent');
    expect(free(first)).toEqual([false]);
    move(second, 'resting');
    move(first, 'kept');
    expect(free(first, second)).toEqual([true, true]);
  });

  it('outdates the earlier writes of its own record alone', () => {
    const turns = [add('1'), add('2'), add(), add('1'), add('1')];
    turns[3].callEnded(true);
    expect(turns.map((turn) => turn.isOutdated())).toEqual([true, false, true, false, false]);
    expect(free(turns[4])).toEqual([true]);
  });

  it('takes a success that an interceptor keeps for one, against the earlier writes alone', () => {
    const turns = [add(), add(), add()];
    move(turns[1], 'kept', 200);
    expect(turns.map((turn) => turn.isOutdated())).toEqual([true, false, false]);
  });

  it('holds up nobody with a write that has gone, or was outdated from the start', () => {
    const gone = add();
    gone.callEnded(false);
    move(gone, 'sent');
    new Turn(order, ++places, gone.record, true);
    expect(free(add())).toEqual([true]);
  });

  it('wakes only the next in line', () => {
    const [first, ...others] = [add(), add(), add(), add()];
    const woken = [];
    others.forEach((turn) => turn.blocker(false).watch(() => woken.push(turn.place)));
    first.callEnded(false);
    expect(woken).toEqual([2]);
  });

  it('does not wake a write that has stopped watching, nor any while nothing changes', () => {
    const [first, woken] = [add(), []];
    first.watch(() => woken.push('stopped'))();
    first.watch(() => woken.push('watching'));
    ['made', 'resting'].forEach((stage) => move(first, stage));
    expect(woken).toEqual([]);
    first.callEnded(false);
    expect(woken).toEqual(['watching']);
  });

  it('keeps the others in line when an outdated write goes', () => {
    const [outdated, saved] = [add(), add(), add()];
    saved.callEnded(true);
    outdated.callEnded(false);
    expect(free(add())).toEqual([false]);
  });

  it('passes a write that is unanswered for 30 s, which outdates those before it', () => {
    const [earlier, hanging, later] = [add(), add(), add()];
    move(hanging, 'sent');
    clock.time = 29999;
    expect([free(earlier, later), hanging.deadline]).toEqual([[false, false], 30000]);
    clock.time = 30000;
    expect([free(later), earlier.isOutdated(), later.isOutdated()]).toEqual([[true], true, false]);
  });

  it('makes an urgent write wait only for what the server has', () => {
    const [first, second] = [add(), add()];
    expect(second.blocker(true)).toBeUndefined();
    move(first, 'sent');
    expect(second.blocker(true)).toBe(first);
  });

  it('takes ids of different names for one record only if they are equal', () => {
    const isSame = (first, second) =>
      isSameRecord({ address: '/', ids: () => first }, { address: '/', ids: () => second });
    expect([isSame({ id: '1' }, { _id: '1' }), isSame({ id: '1' }, { _id: '2' })]).toEqual([true, false]);
  });

  it('keeps nothing once all have gone', () => {
    const turns = [add('1'), add(), add('2')];
    turns.forEach((turn) => ['sent', 'answered'].forEach((stage) => move(turn, stage)));
    turns.forEach((turn) => turn.callEnded(false));
    expect(order).toEqual(createWriteOrder(clock));
  });
});
