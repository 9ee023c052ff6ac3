import { SvelteMap } from 'svelte/reactivity';
import type { ZodType } from 'zod';
import type { Connection, Request } from '../../shared/api/index.ts';
import type { Notices } from './notices.svelte.ts';

/**
 * The service keeps the preferences, because the browser host's port, and with it the page's own storage, changes with
 * each launch. A stored value of the wrong shape reads as unset.
 */
export class Preferences {
  private readonly values = new SvelteMap<string, unknown>();
  private readonly connection: Connection;
  private readonly notices: Notices;

  constructor(connection: Connection, notices: Notices) {
    this.connection = connection;
    this.notices = notices;
  }

  load(): Promise<void> {
    return this.notices.attempt(async () => {
      const stored = await this.connection.call('app.preferences', {});
      for (const [key, value] of Object.entries(stored)) this.values.set(key, value);
    });
  }

  oneOf<Value>(key: string, options: readonly Value[]): Value | undefined {
    const stored = this.values.get(key);
    return options.find((option) => option === stored);
  }

  flag(key: string): boolean | undefined {
    return this.oneOf(key, [true, false]);
  }

  number(key: string): number | undefined {
    const stored = this.values.get(key);
    return typeof stored === 'number' ? stored : undefined;
  }

  /** Returns the stored items that have the right shape. */
  list<Item>(key: string, item: ZodType<Item>): Item[] {
    const stored = this.values.get(key);
    return Array.isArray(stored) ? stored.flatMap((each) => item.safeParse(each).data ?? []) : [];
  }

  set(key: string, value: Request<'app.setPreference'>['value']): void {
    if (this.values.get(key) === value) return;
    this.values.set(key, value);
    void this.notices.attempt(() => this.connection.call('app.setPreference', { key, value }));
  }
}
