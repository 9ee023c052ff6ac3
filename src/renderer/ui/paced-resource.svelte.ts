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
  let underWay = false;
  let overtaken = false;

  $effect(() => {
    void state.reloads;
    overtaken = underWay;
    if (underWay) return;
    const askedAbout = topic();
    const question = load();
    state.loading = underWay = question !== null;
    if (!question) state.value = state.error = undefined;
    const settle = (answer?: Value, message?: string): void => {
      underWay = false;
      if (askedAbout === topic()) [state.value, state.error] = [answer, message];
      if (overtaken) state.reload();
      else state.loading = false;
    };
    question?.then(settle, (reason: unknown) => settle(undefined, messageOf(reason)));
  });

  return state;
}
