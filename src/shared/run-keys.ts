const STORED_PREFIX = 'stored:';

/** The run key under which the service finds a run of the history. */
export function storedRunKey(id: number): string {
  return STORED_PREFIX + id;
}

/** Null for the key of a live run. */
export function storedRunId(key: string): number | null {
  return key.startsWith(STORED_PREFIX) ? Number(key.slice(STORED_PREFIX.length)) : null;
}
