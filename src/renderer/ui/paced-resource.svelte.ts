import { messageOf } from '../state/notices.svelte.ts';
import type { Resource } from './resource.svelte.ts';

/**
 * A `resource` for questions that come faster than their answers, as when scrubbing. One is under way at a time,
 * and only the latest is asked next, since the debugger's worker answers in order and cannot cancel. Answers on
 * the way are shown, unless `topic` has changed meanwhile.
 */
export function pacedResource<Value>(
  load: () => Promise<Value> | null,
  topic: () => unknown,
): Resource<Value> {
  let value = $state.raw<Value>();
  let error = $state<string>();
  let loading = $state(true);
  let reloads = $state(0);
  let underWay = false;
  let overtaken = false;

  $effect(() => {
    void reloads;
    overtaken = underWay;
    if (underWay) return;
    const askedAbout = topic();
    const question = load();
    loading = underWay = question !== null;
    if (!question) value = error = undefined;
    const settle = (answer?: Value, message?: string): void => {
      underWay = false;
      if (askedAbout === topic()) [value, error] = [answer, message];
      if (overtaken) reloads++;
      else loading = false;
    };
    question?.then(settle, (reason: unknown) => settle(undefined, messageOf(reason)));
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
