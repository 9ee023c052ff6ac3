import { expression, MAX_WATCHES } from '../../shared/api/debug.ts';
import type { Workbench } from '../state/workbench.ts';

/** Owns the open suite's watches, which are kept in the preferences. */
export class WatchList {
  private readonly workbench: Workbench;

  constructor(workbench: Workbench) {
    this.workbench = workbench;
  }

  private readonly key = $derived.by(() => this.workbench.suite.preferenceKey('watches'));
  readonly all = $derived.by(() => this.workbench.preferences.list(this.key, expression));

  get isFull(): boolean {
    return this.all.length >= MAX_WATCHES;
  }

  add(text: string): void {
    if (text && !this.all.includes(text)) this.workbench.preferences.set(this.key, [...this.all, text]);
  }

  remove(text: string): void {
    const others = this.all.filter((each) => each !== text);
    this.workbench.preferences.set(this.key, others);
  }
}
