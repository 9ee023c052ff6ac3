import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/main/assembler/assemble.ts';
import { createMachine } from '../../../src/main/emulator/create-machine.ts';
import { SourceIndex } from '../../../src/main/program/source-index.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { assemble68k } from '../../support/neo-geo.ts';

const caseFile = (name) => join(import.meta.dirname, '../../cases/toolchains', `${name}.asm`);
const ascii = (text) => Buffer.from(text).toString('hex');
const LIST = '2: Versions of WLA DX read this list differently.';
const PLAIN_MOVE = 'movea does not take these addressing modes, so this is a plain move.';

test.for([
  ['child-labels', 'c3040000c9', []],
  ['hex-digits', '1e', ['14: "0F" is taken as hexadecimal']],
  ['label-is-define', '3e04210400c30400', ['5: "buffer" is also a definition, at label-is-define.asm:2']],
  ['low-list', '01ee', [LIST]],
  ['bank-list', '030405ee', [LIST]],
  ['outradix', ascii('max 100 '), ['3: This number is written in base 10']],
  ['movea', '260a23cb00100040', [`3: ${PLAIN_MOVE}`, `4: ${PLAIN_MOVE}`]],
])('%s.asm', ([name, hex, warnings]) => {
  const { program, diagnostics } = assemble({ entry: caseFile(name) });
  expect(diagnostics.map(({ location, message }) => `${location.line}: ${message}`)).toEqual(
    warnings.map((warning) => expect.stringContaining(warning)),
  );
  expect(Buffer.from(program.rom.subarray(0, hex.length / 2)).toString('hex')).toBe(hex);
});

test('system-rom.asm runs as the system ROM, with its names and lines', () => {
  const { program, warnings } = loadProgram(caseFile('system-rom'));
  const machine = createMachine(program, 'ntsc');
  machine.step();
  const site = machine.siteOf(machine.pc);
  const sources = new SourceIndex(program);
  expect([warnings, machine.pc]).toEqual([[], 0xc00008]);
  expect(program.labels).toMatchObject([{ name: 'Go', address: 0xc00008, site }]);
  expect(sources.locationOf(sources.frameAt(site))).toEqual({ file: 'system-rom.asm', line: 4 });
});

test.for([
  [' org $C00000\n dc.l $10F300,$C00008', '0010f30000c00008', 'These bytes are the system ROM'],
  [' org $C00402\n nop', undefined, '$C00402 is not in the P ROM'],
])('beside a cartridge, %j gives the system ROM %s', ([source, system, warning]) => {
  const { program, diagnostics } = assemble68k(` nop\n${source}`);
  expect([...program.rom]).toEqual([0x4e, 0x71]);
  expect(program.otherRoms && Buffer.from(program.otherRoms.system).toString('hex')).toBe(system);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(warning)]);
});

test('a system ROM ends at 128 KB', () => {
  expect(assemble68k(' org $C1FFFE\n dc.l 0').diagnostics[0].message).toContain('go past $C1FFFF');
});
