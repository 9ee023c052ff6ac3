import { SvelteMap } from 'svelte/reactivity';
import { messageOf } from '../state/notices.svelte.ts';
import type { Resource } from '../ui/resource.svelte.ts';

const MAX_ENTRIES = 50;

/** Caches requests as resources that need no effect: each request is sent when it is first read. */
export class RequestCache {
  private readonly settled = new SvelteMap<string, { value?: unknown; error?: string }>();
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is written while state is being derived.
  private readonly sent = new Set<string>();

  /** Returns a snapshot, so call this wherever the value is read. `request` is plain data, and is the cache key. */
  get<Value>(request: unknown, send: () => Promise<Value>): Resource<Value> {
    const key = JSON.stringify(request);
    if (!this.sent.has(key)) {
      this.sent.add(key);
      send().then(
        (value) => this.store(key, { value }),
        (reason: unknown) => this.store(key, { error: messageOf(reason) }),
      );
    }
    const settled = this.settled.get(key);
    return {
      value: settled?.value as Value | undefined,
      error: settled?.error,
      loading: !settled,
      reload: () => this.evict(key),
    };
  }

  private store(key: string, settled: { value?: unknown; error?: string }): void {
    this.settled.set(key, settled);
    const [oldest] = this.settled.keys();
    if (this.settled.size > MAX_ENTRIES) this.evict(oldest);
  }

  private evict(key: string): void {
    this.sent.delete(key);
    this.settled.delete(key);
  }
}
