import { expect, test } from 'vitest';
import { LabelIndex } from '../../../../src/main/program/label-index.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { build } from './support.ts';

const variablesOf = (source) =>
  build(source)
    .program.labels.filter(({ site }) => site >= OUTSIDE_ROM)
    .map(({ name, address, size }) => `${name} ${address.toString(16)} ${size}`)
    .join(', ');

test('an enum in work RAM gives the labels that a .ramsection gives, and keeps its definitions', () => {
  const struct = '.struct Foe\nx db\nhp dw\n.endst\n';
  const members = 'lives db\nscore dw\nboss instanceof Foe\nfoes instanceof Foe 2\nname dsb 5\n';
  const { program, memoryUse } = build(`${struct}.enum $c000\n${members}.ende`);
  expect(program.labels).toEqual(build(`${struct}.ramsection "v" slot 3\n${members}.ends`).program.labels);
  expect(new LabelIndex(program).containing(OUTSIDE_ROM + 0xc00b)).toMatchObject({
    name: 'foes.2.hp',
    size: 2,
  });
  expect(program.definitions.score).toBe(0xc001);
  expect(memoryUse).toEqual(build('').memoryUse);
});

test.for([
  ['plain constants', '.enum 0\nIDLE db\nWALK dsb $c000\nJUMP db\n.ende', ''],
  ['codes above the work RAM', '.enum $ff00\nEND db\n.ende\n ld hl,END', ''],
  ['mapper registers', '.enum $fffe\npage1 db\npage2 db\n.ende\n ld (page2),a', 'page1 fffe 1, page2 ffff 1'],
  ['an enum that counts down', '.enum $dff0 desc\na1 dw\na2 db\n.ende', 'a1 dfee 2, a2 dfed 1'],
  [
    'colour RAM commands beside variables',
    '.enum $c000\nTILES dsb 16\nSPRITES dsb 16\n.ende\n.enum $c000\nhp db\n.ende\n ld hl,SPRITES\n ld a,(hp+0)',
    'hp c000 1',
  ],
  [
    'two enums that share bytes',
    '.enum $c000\nmenu db\n.ende\n.enum $c000\nlevel dw\n.ende\n ld a,(menu)\n ld hl,(level)',
    'menu c000 1, level c000 2',
  ],
  [
    'an enum over a .ramsection',
    '.ramsection "v" slot 3\nown dw\n.ends\n.enum $c001\nover db\nafter db\n.ende\n ld a,(over)',
    'own c000 2, after c002 1',
  ],
  ['a member that is redefined', '.enum $c000\nold db\nkept db\n.ende\n.redefine old 5', 'kept c001 1'],
])('%s', ([, source, variables]) => {
  expect(variablesOf(source)).toBe(variables);
});
