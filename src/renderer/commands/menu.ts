import type { MenuCommand } from '../../shared/menu.ts';
import { isEnabled, type Command } from './command.ts';
import { accelerator } from './keys.ts';

export function menuCommands(commands: readonly Command[]): MenuCommand[] {
  return commands.map((command) => {
    // A menu that owned a plain character would take it from text fields.
    const binding = command.keys?.find((key) => /\$mod|Alt|Control|F\d+$/.test(key));
    return {
      id: command.id,
      title: command.title,
      menu: command.menu,
      enabled: isEnabled(command),
      ...(binding && { accelerator: accelerator(binding) }),
      ...(command.checked && { checked: command.checked() }),
    };
  });
}
