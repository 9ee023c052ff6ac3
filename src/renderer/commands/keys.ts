const KEY_NAMES: Record<string, string> = {
  '+': 'Plus',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Period: '.',
  Slash: '/',
  Comma: ',',
  Escape: 'Esc',
};
const SYMBOLS: Record<string, string> = { Plus: '+', Up: '↑', Down: '↓', Left: '←', Right: '→' };
const MAC_MODIFIERS: Record<string, string> = { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥', Control: '⌃' };

/** Converts a binding to Electron's notation: `$mod+KeyO` becomes `CmdOrCtrl+O`. */
export function accelerator(binding: string): string {
  return binding
    .split(/\b\+/)
    .map((key) => (key === '$mod' ? 'CmdOrCtrl' : (KEY_NAMES[key] ?? key.replace(/^(Key|Digit|Arrow)/, ''))))
    .map((key) => (key.length === 1 ? key.toUpperCase() : key))
    .join('+');
}

/** Returns the labels that are printed on a binding's keys. */
export function keyCaps(binding: string, isMac = /Mac/.test(navigator.platform)): string[] {
  return accelerator(binding)
    .split('+')
    .map((key) => {
      if (isMac && key in MAC_MODIFIERS) return MAC_MODIFIERS[key];
      return key === 'CmdOrCtrl' || key === 'Control' ? 'Ctrl' : (SYMBOLS[key] ?? key);
    });
}
