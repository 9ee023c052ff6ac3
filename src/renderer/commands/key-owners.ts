import type { Command } from './command.ts';
import { accelerator } from './keys.ts';

/** Detects key conflicts. A key means one thing in the whole window, so a hidden view keeps its keys. */
export class KeyOwners {
  private readonly idByKey = new Map<string, string>();

  /** Returns a sentence for each key that another command has claimed before. */
  claim({ id, keys = [] }: Pick<Command, 'id' | 'keys'>): string[] {
    return keys.flatMap((binding) => {
      const key = accelerator(binding).split('+').sort().join('+');
      const owner = this.idByKey.get(key) ?? id;
      this.idByKey.set(key, owner);
      return owner === id ? [] : [`${accelerator(binding)} is the key of both ${owner} and ${id}`];
    });
  }
}
