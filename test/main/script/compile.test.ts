import { expect, test } from 'vitest';
import { compile, LOOP_GUARD } from '../../../src/main/script/modules/compile.ts';

test.each([
  ['a.ts', 'let a: number;\n\nlet a;', 3, /already been declared/],
  ['a.ts', 'enum A {\n  b,\n}\nlet c: = 1;', 4, /Unexpected token$/],
  ['a.ts', "it('x', (): void => {\n  f((a: number) => {\n    g(2 +);\n  });\n});", 3, /Unexpected token$/],
  ['a.js', "import 'zester';\nlet a: number;", 2, /Unexpected token$/],
  ['a.json', '{\n"a": 1,\n}', 3, /JSON/],
])('a mistake in %s has its line: %j', (path, text, line, message) => {
  expect(() => compile(path, text)).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  );
});

test('every round of every loop calls the guard, and the code means what it did', () => {
  const text = `let sum = 0;
    outer: for (const a of [1, 2]) for (let b = 0; ; b++) if (b > 0) continue outer; else sum += a
    while (sum < 5) sum++
    do sum *= 2; while (false)
    if (sum) for (const key in { a: 1 }); else sum = 0
    module.exports = sum + ' while (true) ';`;
  const { format, source } = compile('a.js', text);
  const module = { exports: null };
  let rounds = 0;
  new Function('module', LOOP_GUARD, source)(module, () => rounds++);
  expect([format, module.exports, rounds, source.split('\n').length]).toEqual([
    'commonjs',
    '10 while (true) ',
    10,
    6,
  ]);
});

test('the letter case of an extension does not count', () => {
  expect(compile('A.TEST.TS', 'const a: number = 1;').source).toBe('const a = 1;');
  expect(compile('A.JSON', '{}').format).toBe('json');
});
