import { messageOf } from '../state/notices.svelte.ts';

export interface Resource<Value> {
  /** The last answer. It stays while the next one loads, so that panels do not flash. */
  readonly value: Value | undefined;
  readonly error: string | undefined;
  readonly loading: boolean;
  reload(): void;
}

/**
 * Calls `load` again whenever state that it read before its first `await` changes, and drops answers to earlier
 * questions. `load` returns null when there is nothing to ask. Call this while a component is being set up.
 */
export function resource<Value>(load: () => Promise<Value> | null): Resource<Value> {
  let value = $state.raw<Value>();
  let error = $state<string>();
  let loading = $state(true);
  let reloads = $state(0);

  $effect(() => {
    void reloads;
    let stale = false;
    const settle = (answer?: Value, message?: string): void => {
      if (!stale) [value, error, loading] = [answer, message, false];
    };
    loading = true;
    const question = load();
    if (question) question.then(settle, (reason: unknown) => settle(undefined, messageOf(reason)));
    else settle();
    return () => (stale = true);
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get loading() {
      return loading;
    },
    reload: () => reloads++,
  };
}
