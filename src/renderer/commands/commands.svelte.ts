import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { matchKeyBindingPress, parseKeybinding } from 'tinykeys';
import { MENUS } from '../../shared/menu.ts';
import { isEnabled, type Command } from './command.ts';
import { KeyOwners } from './key-owners.ts';

/** The one list of commands. It feeds the keys, buttons, palette, shortcut sheet and native menu. */
export class Commands {
  private readonly byId = new SvelteMap<string, Command>();
  private readonly keyOwners = new KeyOwners();

  /** The commands are sorted in the order of the menus. */
  readonly all = $derived(
    MENUS.flatMap((menu) => [...this.byId.values()].filter((command) => command.menu === menu)),
  );

  /** Returns the function that removes them, so `$effect(() => commands.add([…]))` ties them to a component. */
  add(commands: Command[]): () => void {
    untrack(() => {
      for (const command of commands) {
        // An error in the console fails every browser test that meets it.
        for (const clash of this.keyOwners.claim(command)) console.error(clash);
        this.byId.set(command.id, command);
      }
    });
    return () => {
      // A component's successor may have added its own before this runs.
      for (const command of commands) if (this.find(command.id) === command) this.byId.delete(command.id);
    };
  }

  find(id: string): Command | undefined {
    return this.byId.get(id);
  }

  run(id: string): void {
    const command = this.find(id);
    if (command && isEnabled(command)) command.run();
  }

  handleKey(event: KeyboardEvent): void {
    if (event.isComposing || (isCharacter(event) && takesCharacters(event.target))) return;
    const bound = this.all.filter(({ keys }) => keys?.some((key) => presses(event, key)));
    if (bound.length === 0) return;
    // The key is consumed even if the command is disabled, or the browser would take F5 as a reload.
    event.preventDefault();
    event.stopPropagation();
    if (!document.querySelector('dialog[open]')) bound.find(isEnabled)?.run();
  }
}

/** A lone character matches with Shift or without, since keyboard layouts differ in which need it. */
function presses(event: KeyboardEvent, binding: string): boolean {
  if (binding.length > 1) return matchKeyBindingPress(event, parseKeybinding(binding)[0]);
  return isCharacter(event) && event.key === binding;
}

function isCharacter(event: KeyboardEvent): boolean {
  return event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
}

/** A drop-down list counts as a text field, because typing in one selects an option. */
function takesCharacters(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
}
