import { isSameRecord } from '../../src/http/resending/write-index';
import { WriteOrder } from '../../src/http/resending/write-order';

describe('WriteOrder', () => {
  let order, places;
  beforeEach(() => ([order, places] = [new WriteOrder(), 0]));
  const add = (id, address = '/books') => order.add(++places, { address, ids: id ? { id } : {} });
  const free = (...writes) => writes.map((write) => !order.blockerOf(write));

  it('frees the first write of each record', () => {
    expect(free(add('1'), add('1'), add('2'), add('1', '/other'))).toEqual([true, false, true, true]);
  });

  it('puts a write with no id in the line of every record at its address', () => {
    expect(free(add('1'), add(), add('2'))).toEqual([true, false, false]);
  });

  it('lets a busy write hold up earlier ones, and one that is aside none', () => {
    const [first, second] = [add(), add()];
    order.move(second, 'busy');
    expect(free(first)).toEqual([false]);
    order.move(second, 'waiting');
    order.move(first, 'aside');
    expect(free(first, second)).toEqual([true, true]);
  });

  it('outdates the earlier writes of its own record alone', () => {
    const writes = [add('1'), add('2'), add(), add('1'), add('1')];
    order.noteSaved(writes[3]);
    expect(writes.map(({ isOutdated }) => isOutdated)).toEqual([true, false, true, false, false]);
    expect(free(writes[3])).toEqual([true]);
  });

  it('takes a success that an interceptor keeps for one, against the earlier writes alone', () => {
    const writes = [add(), add(), add()];
    order.move(writes[1], 'taken');
    expect(writes.map((write) => order.isOutdated(write))).toEqual([true, false, false]);
  });

  it('holds up nobody with a write that has gone, or was outdated from the start', () => {
    const gone = add();
    ['gone', 'busy'].forEach((state) => order.move(gone, state));
    order.add(++places, gone.record, true);
    expect(free(add())).toEqual([true]);
  });

  it('wakes only the next in line', () => {
    const [first, ...others] = [add(), add(), add(), add()];
    const woken = [];
    others.forEach((write) => order.watch(order.blockerOf(write), () => woken.push(write.place)));
    order.move(first, 'gone');
    expect(woken).toEqual([2]);
  });

  it('does not wake a write that has stopped watching, nor any while its blocker is busy', () => {
    const [first, woken] = [add(), []];
    order.watch(first, () => woken.push('stopped'))();
    order.watch(first, () => woken.push(first.state));
    ['waiting', 'busy', 'gone'].forEach((state) => order.move(first, state));
    expect(woken).toEqual(['gone']);
  });

  it('keeps the others in line when an outdated write goes', () => {
    const [outdated, saved] = [add(), add()];
    order.noteSaved(saved);
    order.move(outdated, 'gone');
    expect(free(add())).toEqual([false]);
  });

  it('takes ids of different names for one record only if they are equal', () => {
    const isSame = (first, second) =>
      isSameRecord({ address: '/', ids: first }, { address: '/', ids: second });
    expect([isSame({ id: '1' }, { _id: '1' }), isSame({ id: '1' }, { _id: '2' })]).toEqual([true, false]);
  });

  it('keeps nothing once all have gone', () => {
    const writes = [add('1'), add(), add('2')];
    writes.forEach((write) => order.move(write, 'busy'));
    writes.forEach((write) => order.move(write, 'gone'));
    expect(order).toEqual(new WriteOrder());
  });
});
