import { describe, expect, test } from 'vitest';
import { executedLine } from '../../../src/main/cli/bench/report.ts';
import { zester } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const bytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

const FILES = {
  ret: bytes('c9'),
  loop: bytes('18 fe'),
  // ld ($c000),sp; ret
  'save-sp': bytes('ed 73 00 c0 c9'),
  // Writes 1, 2 to VRAM at $0100.
  upload: bytes('af d3 bf 3e 41 d3 bf 3e 01 d3 be 3c d3 be c9'),
  right: bytes('01 02'),
  wrong: bytes('01 ab'),
  dff0: bytes('f0 df'),
  'me@home/ret': bytes('c9'),
};

async function bench(line: string, files = {}) {
  const result = await zester(['bench', ...line.split(' ')], {
    cwd: temporaryFolder({ ...FILES, ...files }),
  });
  return { ...result, stdout: result.stdout.replace(/ in \d\d:\d\d:\d\d\.\d{7}\n$/, '') };
}

describe('zester bench', () => {
  test('counts the dangling ret', async () => {
    expect(await bench('ret')).toEqual({ code: 0, stdout: 'Executed 10 cycles', stderr: '' });
  });

  test.each([
    ['ret@100', 256 * 4 + 10],
    ['ret@100 -e 100', 10],
    ['ret@$C000 --execute=0xc000', 10],
    ['-e100 ret@100', 10],
    ['me@home/ret', 10],
    ['me@home/ret@1', 14],
    ['loop ret', 10],
    ['ret --max-cycles 10', 10],
  ])('%s takes %i cycles', async (line, cycles) => {
    expect((await bench(line)).stdout).toBe(`Executed ${cycles} cycles`);
  });

  test.each([
    'save-sp -r dff0@c000',
    'save-sp -s 201 -r right@c000',
    'ret right@8000 --ram-compare=right@8000',
  ])('%s passes', async (line) => {
    const { code, stdout } = await bench(line);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^RAM comparison: pass\nExecuted \d+ cycles$/)]);
  });

  test('lists each mismatch, VRAM first, and exits 1', async () => {
    expect(await bench('upload -r right@c000 -v wrong@100 right@100')).toEqual({
      code: 1,
      stdout: [
        'VRAM comparison: fail',
        'Address: Expected Actual',
        '0101: AB 02',
        'RAM comparison: fail',
        'Address: Expected Actual',
        'C000: 01 00',
        'C001: 02 00',
        'Executed 76 cycles',
      ].join('\n'),
      stderr: '',
    });
  });

  test('a passing comparison does not hide a failing one', async () => {
    const { code, stdout } = await bench('upload -v wrong@100 -r upload');
    expect([code, stdout]).toEqual([1, expect.stringContaining('\nRAM comparison: pass')]);
  });

  test('256 mismatches do not wrap the exit code to 0', async () => {
    expect((await bench('ret -r many@8000', { many: Buffer.alloc(256, 1) })).code).toBe(1);
  });

  test.each(['--vram-compare=right@100 wrong@100', '-vright@100 wrong@100', '-v wrong@100 -v right@100'])(
    '%s compares both files',
    async (flags) => {
      expect((await bench(`upload ${flags}`)).stdout).toContain('0101: AB 02');
    },
  );

  test.each([
    ['loop -m 1000', 1, 'Still running at $0000 after 1,000 cycles'],
    ['ret -m 9', 1, 'after 9 cycles'],
    ['sleep', 1, 'The halt at $0001 waits for an interrupt'],
    ['absent', 2, 'Cannot read absent'],
    ['ret -r absent@c000', 2, 'Cannot read absent:'],
    ['right@ffff', 2, 'would pass the end of RAM at $FFFF'],
    ['ret -v right@3fff', 2, 'would pass the end of VRAM at $3FFF'],
    ['ret -e 10000', 2, 'Give a hex address'],
    ['ret -s top', 2, 'Give a hex address'],
    ['ret -m 1e3', 2, 'Give a whole number'],
  ])('%s exits %i and counts nothing', async (line, code, message) => {
    expect(await bench(line, { sleep: bytes('fb 76') })).toEqual({
      code,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('writes the time as .NET does', () => {
    expect(executedLine(1234567, 13.0497)).toBe('Executed 1234567 cycles in 00:00:00.0130497');
    expect(executedLine(1, 3_723_999.99999)).toBe('Executed 1 cycles in 01:02:04.0000000');
  });
});

test('zester bench assembles a source, with its definitions', async () => {
  const source = `.memorymap\ndefaultslot 0\nslotsize $100\nslot 0 0\n.endme\n.rombanksize $100\n.rombanks 1
    .bank 0\n.org 0\nld b, ROUNDS\n-: djnz -\nret\n`;
  expect((await bench('count.asm -D ROUNDS=3', { 'count.asm': source })).stdout).toBe('Executed 51 cycles');
  expect(await bench('count.asm', { 'count.asm': source })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('count.asm:10'),
  });
});
