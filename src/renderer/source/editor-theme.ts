import { EditorView } from '@codemirror/view';

const LINE_HEIGHT = '20px';
const control = {
  border: '1px solid var(--border-strong)',
  borderRadius: 'var(--radius)',
  fontSize: 'inherit',
};

export const editorTheme = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--text-code)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', fontVariantLigatures: 'none', lineHeight: LINE_HEIGHT },
  '.cm-content': { caretColor: 'var(--accent)', padding: 'var(--space-2) 0' },
  '.cm-line': { position: 'relative', padding: '0 var(--space-3) 0 var(--space-4)' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--syntax-comment)' },
  '.cm-lineNumbers .cm-gutterElement': {
    minWidth: '44px',
    padding: '0 var(--space-1)',
    fontSize: 'var(--text-small)',
  },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { background: 'var(--surface-selected)', color: 'var(--text)' },
  '.cm-specialChar': { color: 'var(--warn)' },

  '.source-mark, .source-note': { background: 'var(--tone-tint)', boxShadow: 'inset 2px 0 var(--tone)' },
  '.source-mark[aria-current]::before': {
    content: '""',
    position: 'absolute',
    inset: '5px auto 5px 5px',
    width: '8px',
    background: 'var(--tone)',
    clipPath: 'polygon(0 0, 100% 50%, 0 100%)',
  },
  '.source-mark[data-aside]::after': {
    content: 'attr(data-aside)',
    marginLeft: '3ch',
    color: 'var(--text-muted)',
    fontSize: 'var(--text-small)',
  },
  '.source-note': {
    // A long note wraps instead of widening the text.
    contain: 'inline-size',
    padding: '0 var(--space-3) 3px 16px',
    color: 'var(--tone)',
    font: '500 12px/18px var(--font-ui)',
    whiteSpace: 'pre-wrap',
  },
  '.source-cell': {
    display: 'flex',
    alignItems: 'center',
    justifyContent: 'end',
    height: LINE_HEIGHT,
    padding: '0 var(--space-1)',
    color: 'var(--tone)',
    fontSize: 'var(--text-small)',
  },
  '.source-gutter-clickable': { cursor: 'pointer' },
  '.source-breakpoints .cm-gutterElement:empty:hover': {
    background: `radial-gradient(circle, var(--border-strong) 4.5px, transparent 5px) right 0 / 19px ${LINE_HEIGHT} no-repeat`,
  },

  '.cm-panels': { borderColor: 'var(--border)', background: 'var(--surface-chrome)', color: 'inherit' },
  '.cm-panel.cm-search label': { fontSize: 'inherit' },
  '.cm-textfield': { ...control, background: 'var(--surface)' },
  '.cm-button, .cm-button:active': { ...control, height: 'var(--control-height)', background: 'none' },
  '.cm-searchMatch': { background: 'var(--warn-tint)', outline: '1px solid var(--warn)' },
  '.cm-searchMatch-selected': { outlineWidth: '2px' },
});
