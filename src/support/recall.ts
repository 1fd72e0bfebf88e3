/** To forget an entry costs at most a toast that comes early. */
const MEMORY_LIMIT = 200;

/** The entry for a key, which begins as `initial`. */
export function recall<Entry>(entries: Map<string, Entry>, key: string, initial: Entry): Entry {
  return remember(entries, key, entries.get(key) ?? initial);
}

/** A full map forgets the entry that was needed longest ago. */
export function remember<Entry>(entries: Map<string, Entry>, key: string, entry: Entry): Entry {
  entries.delete(key);
  entries.set(key, entry);
  if (entries.size > MEMORY_LIMIT)
    entries.forEach((_entry, oldest) => entries.size > MEMORY_LIMIT && entries.delete(oldest));
  return entry;
}
