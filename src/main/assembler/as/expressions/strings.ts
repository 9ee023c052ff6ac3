/** Returns the position after the string that opens at `start`. `\{…}` inside it may hold strings of its own. */
export function endOfString(text: string, start: number): number {
  const closers = [text[start]];
  let position = start + 1;
  while (position < text.length && closers.length > 0) {
    const character = text[position++];
    const closer = closers.at(-1);
    if (character === closer) closers.pop();
    else if (closer === '}' && isQuote(character)) closers.push(character);
    else if (closer !== '}' && character === '\\' && text[position++] === '{') closers.push('}');
  }
  return Math.min(position, text.length);
}

export function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

/** Applies `change` to each part of the text that is outside strings. */
export function outsideStrings(text: string, change: (code: string) => string): string {
  let result = '';
  let start = 0;
  for (let position = 0; position < text.length; position++) {
    if (!isQuote(text[position])) continue;
    const end = endOfString(text, position);
    result += change(text.slice(start, position)) + text.slice(position, end);
    position = (start = end) - 1;
  }
  return result + change(text.slice(start));
}
