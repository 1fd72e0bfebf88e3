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

/** By name. Each list is in the order of the places, and none is empty. */
export type WriteIndex<Write extends Indexed> = Map<string, Write[]>;

export function addWrite<Write extends Indexed>(index: WriteIndex<Write>, write: Write): void {
  for (const name of write.listNames) {
    const list = index.get(name);
    if (list) list.splice(countBefore(list, write.place), 0, write);
    else index.set(name, [write]);
  }
}

export function removeWrite<Write extends Indexed>(index: WriteIndex<Write>, write: Write): void {
  for (const name of write.listNames) {
    const list = index.get(name) ?? [];
    const position = list.indexOf(write, countBefore(list, write.place));
    if (position < 0) return;
    if (list.length > 1) list.splice(position, 1);
    else index.delete(name);
  }
}

/** The nearest write of the same record that comes before a place, and passes the test. */
export function findWrite<Write extends Indexed>(
  index: WriteIndex<Write>,
  { record, listNames }: Write,
  place: number,
  test: (other: Write) => boolean,
): Write | undefined {
  if (!index.size) return undefined;
  const { address } = record;
  const names =
    listNames[1] === withoutId(address) ? [address] : listNames.slice(1).concat(withoutId(address));
  for (const name of names) {
    const list = index.get(name) ?? [];
    for (let position = countBefore(list, place) - 1; position >= 0; position--)
      if (test(list[position]) && isSameRecord(record, list[position].record)) return list[position];
  }
  return undefined;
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
