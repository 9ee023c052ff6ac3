import { messageOf } from '../state/notices.svelte.ts';

export interface Resource<Value> {
  /** The last value stays while the next one loads, so that panels do not flash. */
  readonly value: Value | undefined;
  readonly error: string | undefined;
  readonly loading: boolean;
  reload(): void;
}

/** Holds a resource's state. The effect that loads it reads `reloads`, so that `reload` runs it again. */
export class ResourceState<Value> implements Resource<Value> {
  value = $state.raw<Value>();
  error = $state<string>();
  loading = $state(true);
  reloads = $state(0);
  readonly reload = (): void => void this.reloads++;
}

/**
 * Calls `load` again whenever state that it read before its first `await` changes, and drops answers to earlier
 * questions. `load` returns null when there is nothing to ask. Call this while a component is being set up.
 */
export function resource<Value>(load: () => Promise<Value> | null): Resource<Value> {
  const state = new ResourceState<Value>();

  $effect(() => {
    void state.reloads;
    let stale = false;
    const settle = (answer?: Value, message?: string): void => {
      if (!stale) [state.value, state.error, state.loading] = [answer, message, false];
    };
    state.loading = true;
    const request = load();
    if (request) request.then(settle, (reason: unknown) => settle(undefined, messageOf(reason)));
    else settle();
    return () => (stale = true);
  });

  return state;
}
