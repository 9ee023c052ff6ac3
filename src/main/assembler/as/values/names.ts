export const NAME = /(?:\$\$)?[A-Za-z_.\x80-\u01ff][\w.\x80-\u01ff]*/y;

export function isName(text: string): boolean {
  NAME.lastIndex = 0;
  return NAME.test(text) && NAME.lastIndex === text.length;
}
