/** The page may import only src/shared, so the mnemonics that it highlights are written there from the tables. */
import { expect, test } from 'vitest';
import { m68kForms } from '../../../src/main/emulator/m68k/instructions.ts';
import { z80Instructions } from '../../../src/main/emulator/z80/instructions.ts';

const listOf = (table: readonly { mnemonic: string }[]) =>
  [...new Set(table.map(({ mnemonic }) => mnemonic))]
    .sort()
    .join(' ')
    .replace(/(.{1,100})(?: |$)/g, '\n  $1');

test('src/shared/mnemonics.ts has the mnemonics of the instruction tables', async () => {
  const source = `// This file is generated from the CPUs' instruction tables. After changing a table, write it again with
// \`npx vitest run -u test/main/emulator/mnemonics.test.ts\`.

const wordsOf = (list: string): readonly string[] => list.trim().split(/\\s+/);

export const Z80_MNEMONICS = wordsOf(\`${listOf(z80Instructions())}\`);

export const M68K_MNEMONICS = wordsOf(\`${listOf(m68kForms())}\`);
`;
  await expect(source).toMatchFileSnapshot('../../../src/shared/mnemonics.ts');
});
