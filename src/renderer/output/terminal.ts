import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal, type ITheme } from '@xterm/xterm';
import type { Theme } from '../state/theme.svelte.ts';

const FONT_PIXELS = 12;
const HIDE_CURSOR = '\x1b[?25l';
/** Sent as text, unlike `Terminal.reset`, so that it takes its turn behind writes that are still queued. */
export const CLEAR = `\x1bc${HIDE_CURSOR}`;

/** xterm measures its font once, so that must be there first. */
export async function loadTerminalFont(theme: Theme): Promise<void> {
  await document.fonts.load(`${FONT_PIXELS}px ${theme.token('--font-mono')}`).catch(() => undefined);
}

/** A terminal that only shows text, and keeps the size of `parent`. */
export function openTerminal(parent: HTMLElement, theme: Theme): { terminal: Terminal; close(): void } {
  const terminal = new Terminal({
    convertEol: true,
    disableStdin: true,
    drawBoldTextInBrightColors: false,
    cursorInactiveStyle: 'none',
    fontFamily: theme.token('--font-mono'),
    fontSize: FONT_PIXELS,
    lineHeight: 1.15,
    minimumContrastRatio: 4.5,
    scrollback: 20_000,
    theme: terminalColours(theme),
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(parent);
  terminal.textarea?.setAttribute('aria-label', 'Build and run output');

  const scrolls: Record<string, () => void> = {
    ArrowUp: () => terminal.scrollLines(-1),
    ArrowDown: () => terminal.scrollLines(1),
    PageUp: () => terminal.scrollPages(-1),
    PageDown: () => terminal.scrollPages(1),
    Home: () => terminal.scrollToTop(),
    End: () => terminal.scrollToBottom(),
  };
  // Every other key is left to the page, so that Tab moves on and Ctrl+C copies.
  terminal.attachCustomKeyEventHandler((event) => {
    if (event.type === 'keydown') scrolls[event.key]?.();
    return false;
  });

  fit.fit();
  const observer = new ResizeObserver(() => fit.fit());
  observer.observe(parent);
  return {
    terminal,
    close() {
      observer.disconnect();
      terminal.dispose();
    },
  };
}

export function terminalColours(theme: Theme): ITheme {
  return {
    background: theme.token('--surface'),
    foreground: theme.token('--text'),
    selectionBackground: theme.token('--surface-selected'),
    scrollbarSliderBackground: theme.token('--border-strong'),
    red: theme.token('--fail'),
    green: theme.token('--pass'),
    yellow: theme.token('--warn'),
    blue: theme.token('--accent'),
    cyan: theme.token('--accent'),
    magenta: theme.token('--syntax-directive'),
    brightBlack: theme.token('--text-muted'),
  };
}
