// Finds the writes of one record among many, without looking at those of other records.
import { includes, keysOf } from '../../support/values';
import type { Ids } from '../call/target';

export interface RecordName {
  readonly address: string;
  readonly ids: Ids;
}

interface Entry {
  readonly place: number;
  readonly record: RecordName;
}

/** A write with no id is of the same record as every other at its address, though those may differ from each other. */
export function isSameRecord(first: RecordName, second: RecordName): boolean {
  if (first.address !== second.address) return false;
  const [ours, theirs] = [idsOf(first), idsOf(second)];
  if (!ours.length || !theirs.length) return true;
  const differs = (name: string): boolean => name in second.ids && first.ids[name] !== second.ids[name];
  return ours.some((id) => includes(theirs, id)) && !keysOf(first.ids).some(differs);
}

/** The writes of one address, each list in the order of their places. */
interface Lists<Write> {
  readonly all: Write[];
  /** Under `undefined` are those that have no id. */
  readonly byId: Map<string | undefined, Write[]>;
}

export class WriteIndex<Write extends Entry> {
  private readonly byAddress = new Map<string, Lists<Write>>();

  add(write: Write): void {
    const { record } = write;
    let lists = this.byAddress.get(record.address);
    if (!lists) this.byAddress.set(record.address, (lists = { all: [], byId: new Map() }));
    insert(lists.all, write);
    for (const id of keysFor(record)) {
      const list = lists.byId.get(id);
      if (list) insert(list, write);
      else lists.byId.set(id, [write]);
    }
  }

  remove(write: Write): void {
    const { record } = write;
    const lists = this.byAddress.get(record.address);
    if (!lists || !drop(lists.all, write)) return;
    if (!lists.all.length) return void this.byAddress.delete(record.address);
    for (const id of keysFor(record)) {
      const list = lists.byId.get(id) ?? [];
      drop(list, write);
      if (!list.length) lists.byId.delete(id);
    }
  }

  /** The nearest earlier write of the same record that passes the test. */
  findEarlier(write: Write, test: (other: Write) => boolean): Write | undefined {
    return this.findBefore(write.place, write, test);
  }

  /** Any write of the same record that passes the test. */
  find(write: Write, test: (other: Write) => boolean): Write | undefined {
    return this.findBefore(Infinity, write, test);
  }

  private findBefore(place: number, { record }: Write, test: (other: Write) => boolean): Write | undefined {
    const lists = this.byAddress.get(record.address);
    if (!lists) return undefined;
    const ids = idsOf(record);
    const candidates = ids.length ? [...ids, undefined].map((id) => lists.byId.get(id) ?? []) : [lists.all];

    for (const list of candidates) {
      for (let index = countBefore(list, place) - 1; index >= 0; index--)
        if (test(list[index]) && isSameRecord(record, list[index].record)) return list[index];
    }
    return undefined;
  }
}

function idsOf({ ids }: RecordName): string[] {
  return keysOf(ids).map((name) => ids[name]);
}

function keysFor(record: RecordName): (string | undefined)[] {
  const ids = idsOf(record);
  return ids.length ? ids : [undefined];
}

function insert<Write extends Entry>(list: Write[], write: Write): void {
  list.splice(countBefore(list, write.place), 0, write);
}

function drop<Write extends Entry>(list: Write[], write: Write): boolean {
  const index = list.indexOf(write, countBefore(list, write.place));
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

/** A binary search. */
function countBefore(list: Entry[], place: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (list[middle].place < place) low = middle + 1;
    else high = middle;
  }
  return low;
}
