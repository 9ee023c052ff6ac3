const STORED_PREFIX = 'stored:';

/** Returns the key under which the service finds a run that is stored in the history. */
export function storedRunKey(id: number): string {
  return STORED_PREFIX + id;
}

/** Returns the history's id for a stored run's key, or null for a live run's key. */
export function storedRunId(key: string): number | null {
  return key.startsWith(STORED_PREFIX) ? Number(key.slice(STORED_PREFIX.length)) : null;
}
