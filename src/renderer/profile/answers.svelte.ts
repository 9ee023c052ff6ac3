import { SvelteMap } from 'svelte/reactivity';
import { messageOf } from '../state/notices.svelte.ts';
import type { Resource } from '../ui/resource.svelte.ts';

const ANSWERS_KEPT = 50;

/** Resources that need no effect: each question is asked when it is first read, and its answer is kept. */
export class Answers {
  private readonly settled = new SvelteMap<string, { value?: unknown; error?: string }>();
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is written while state is being derived.
  private readonly asked = new Set<string>();

  /** A snapshot: ask again wherever it is read. `question` is plain data that tells it from the others. */
  to<Value>(question: unknown, ask: () => Promise<Value>): Resource<Value> {
    const key = JSON.stringify(question);
    if (!this.asked.has(key)) {
      this.asked.add(key);
      ask().then(
        (value) => this.keep(key, { value }),
        (reason: unknown) => this.keep(key, { error: messageOf(reason) }),
      );
    }
    const settled = this.settled.get(key);
    return {
      value: settled?.value as Value | undefined,
      error: settled?.error,
      loading: !settled,
      reload: () => this.forget(key),
    };
  }

  private keep(key: string, settled: { value?: unknown; error?: string }): void {
    this.settled.set(key, settled);
    const [oldest] = this.settled.keys();
    if (this.settled.size > ANSWERS_KEPT) this.forget(oldest);
  }

  private forget(key: string): void {
    this.asked.delete(key);
    this.settled.delete(key);
  }
}
