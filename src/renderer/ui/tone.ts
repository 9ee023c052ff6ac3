/** A tone is a semantic colour. Set it as `data-tone`: see styles/tokens.css. */
export type Tone = 'pass' | 'fail' | 'warn' | 'accent' | 'muted';
