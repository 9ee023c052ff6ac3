/** Web pages and word processors put these in place of ASCII characters, and editors show them almost alike. */
const LOOK_ALIKES: [pattern: RegExp, name: string, replacement: string][] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space', 'an ordinary one'],
  [/[\u2018\u2019\u201c\u201d]/, 'curly quotes', 'straight ones'],
  [/[\u2013\u2014\u2212]/, 'a dash', 'a hyphen'],
];

/** Extends an error's message if the code of its line has such a character. */
export function explainLookAlikes(message: string, sourceLine = ''): string {
  const code = sourceLine.replace(/"[^"]*"|;.*/g, '');
  const found = LOOK_ALIKES.find(([pattern]) => pattern.test(code));
  if (!found) return message;
  const [, name, replacement] = found;
  return `${message.replace(/[^.?]$/, '$&.')} This line has ${name}: type ${replacement} instead.`;
}
