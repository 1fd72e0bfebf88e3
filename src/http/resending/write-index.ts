// Finds the writes of one record among many, without looking at those of other records.
import { includes, keysOf } from '../../support/values';
import type { Ids } from '../call/target';

export interface RecordName {
  readonly address: string;
  /** Gives nothing for a POST that turns out to be of no record. */
  readonly ids: () => Ids | undefined;
  /** Its ids are costly to find, so it is listed as if it had none. */
  readonly isLong?: boolean;
  /** For a PATCH whose body is a plain object: the names in that, but for its ids. */
  readonly fields?: string[];
}

export interface Indexed {
  readonly place: number;
  readonly record: RecordName;
  /** From `listNamesOf`. */
  readonly listNames: string[];
}

/** A write with no id is of the same record as every other at its address, though those may differ from each other. */
export function isSameRecord(first: RecordName, second: RecordName): boolean {
  if (first.address !== second.address) return false;
  const [ours, theirs] = [first.ids(), second.ids()];
  if (!ours || !theirs) return false;
  const [ourValues, theirValues] = [valuesOf(ours), valuesOf(theirs)];
  if (!ourValues.length || !theirValues.length) return true;
  const differs = (name: string): boolean => name in theirs && ours[name] !== theirs[name];
  return ourValues.some((id) => includes(theirValues, id)) && !keysOf(ours).some(differs);
}

/** For two writes of one record. */
export function overlap({ fields }: RecordName, other: RecordName): boolean {
  return !fields || !other.fields || fields.some((name) => includes(other.fields!, name));
}

/** A write is listed under its address, and under that with each of its ids, or with none. */
export function listNamesOf({ address, ids, isLong }: RecordName): string[] {
  const names = valuesOf((!isLong && ids()) || {}).map((id) => `${address}\n${id}`);
  return [address].concat(names.length ? names : withoutId(address));
}

function withoutId(address: string): string {
  return `${address}\t`;
}

export class WriteIndex<Write extends Indexed> {
  /** Each is in the order of the places, and none is empty. */
  private readonly lists = new Map<string, Write[]>();

  add(write: Write): void {
    for (const name of write.listNames) {
      const list = this.lists.get(name);
      if (list) list.splice(countBefore(list, write.place), 0, write);
      else this.lists.set(name, [write]);
    }
  }

  remove(write: Write): void {
    for (const name of write.listNames) {
      const list = this.lists.get(name) ?? [];
      const index = list.indexOf(write, countBefore(list, write.place));
      if (index < 0) return;
      if (list.length > 1) list.splice(index, 1);
      else this.lists.delete(name);
    }
  }

  /** The nearest earlier write of the same record that passes the test. */
  findEarlier(write: Write, test: (other: Write) => boolean): Write | undefined {
    return this.findBefore(write.place, write, test);
  }

  /** Any write of the same record that passes the test. */
  find(write: Write, test: (other: Write) => boolean): Write | undefined {
    return this.lists.size ? this.findBefore(Infinity, write, test) : undefined;
  }

  private findBefore(place: number, write: Write, test: (other: Write) => boolean): Write | undefined {
    const { record, listNames } = write;
    const { address } = record;
    const names =
      listNames[1] === withoutId(address) ? [address] : listNames.slice(1).concat(withoutId(address));

    for (const name of names) {
      const list = this.lists.get(name) ?? [];
      for (let index = countBefore(list, place) - 1; index >= 0; index--)
        if (test(list[index]) && isSameRecord(record, list[index].record)) return list[index];
    }
    return undefined;
  }
}

function valuesOf(ids: Ids): string[] {
  return keysOf(ids).map((name) => ids[name]);
}

/** A binary search. */
function countBefore(list: Indexed[], place: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (list[middle].place < place) low = middle + 1;
    else high = middle;
  }
  return low;
}
