/** To forget an entry costs at most a toast that comes early. */
const MEMORY_LIMIT = 200;

/** The entry for a key, which begins as `initial`. A full map forgets the entry that was needed longest ago. */
export function recall<Entry>(entries: Map<string, Entry>, key: string, initial: Entry): Entry {
  const entry = entries.get(key) ?? initial;
  entries.delete(key);
  entries.set(key, entry);
  if (entries.size > MEMORY_LIMIT)
    entries.forEach((_entry, oldest) => entries.size > MEMORY_LIMIT && entries.delete(oldest));
  return entry;
}
