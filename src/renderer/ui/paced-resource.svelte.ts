import { messageOf } from '../state/notices.svelte.ts';
import { ResourceState, type Resource } from './resource.svelte.ts';

/**
 * A `resource` for questions that come faster than their answers, as when scrubbing. One is under way at a time,
 * and only the latest is asked next, since the debugger's worker answers in order and cannot cancel. Answers on
 * the way are shown, unless `topic` has changed meanwhile.
 */
export function pacedResource<Value>(
  load: () => Promise<Value> | null,
  topic: () => unknown,
): Resource<Value> {
  const state = new ResourceState<Value>();
  let isPending = false;
  let isSuperseded = false;

  $effect(() => {
    void state.reloads;
    isSuperseded = isPending;
    if (isPending) return;
    const requestedTopic = topic();
    const request = load();
    state.loading = isPending = request !== null;
    if (!request) state.value = state.error = undefined;
    const settle = (answer?: Value, message?: string): void => {
      isPending = false;
      if (requestedTopic === topic()) [state.value, state.error] = [answer, message];
      if (isSuperseded) state.reload();
      else state.loading = false;
    };
    request?.then(settle, (reason: unknown) => settle(undefined, messageOf(reason)));
  });

  return state;
}
