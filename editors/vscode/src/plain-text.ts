/** VS Code reads markup in some plain strings. These functions keep users' text from being read that way. */
import { printable } from '../../../src/shared/format.ts';

/** In a label, `$(name)` would be drawn as an icon. */
export function labelText(text: string): string {
  return printable(text).replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** In a notification, `[text](command:name)` would be a link that runs a command. A zero-width space breaks it. */
export function notificationText(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** The output of a test run is a terminal, which obeys control characters and needs both CR and LF. */
export function terminalText(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\r\n');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
