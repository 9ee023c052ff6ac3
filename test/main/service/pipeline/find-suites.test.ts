import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findSuites } from '../../../../src/main/service/pipeline/find-suites.ts';
import { zesterTest } from '../../../support/cli.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

const include = (name) => `.include "${name}"\n`;
const LIBRARY = include('zest.asm');
const inSuite = (text) => `.section "t" appendto zest.suite\n${text}\n.ends\n`;
const TESTS = inSuite('it "passes"');
const GAME = '.memorymap\ndefaultslot 0\nslot 0 $0000 $4000\n.endme\n.rombanksize $4000\n.rombanks 1\nnop\n';

function suitesIn(files, under = '.') {
  const folder = temporaryFolder(files);
  const options = { includeFolders: [join(folder, 'given')] };
  return findSuites(join(folder, under), options).map((path) => relative(folder, path).replaceAll('\\', '/'));
}

test('a folder keeps the suite that includes the library through another file', async () => {
  const cases = join(import.meta.dirname, '../../../cases/verdicts');
  const { code, stdout } = await zesterTest(cases, 'folder-loses-suite');
  expect([code, stdout]).toEqual([1, expect.stringMatching(/b\.asm\n +✗ fails\n[^]*1 passed, 1 failed\n$/)]);
});

describe('a suite is found', () => {
  test.each([
    ['at any depth', include('one.inc'), { 't/one.inc': include('x/two.asm'), 't/x/two.asm': LIBRARY }],
    ['through .incdir', `.incdir "../lib"\n${include('c.inc')}`, { 'lib/c.inc': LIBRARY }],
    ['through -I', include('c.inc'), { 'given/c.inc': LIBRARY }],
    ['through zester.json', include('c.inc'), { 'zester.json': '{"include":["lib"]}', 'lib/c.inc': LIBRARY }],
    ['through a Windows path', '.INCLUDE "X\\Common.inc"\r\n', { 't/x/common.inc': LIBRARY }],
    ['through a computed path', '.define NAME "c.inc"\n.include NAME\n', { 't/c.inc': LIBRARY }],
    ['by zester.asm', include('zester.asm'), {}],
    ['though it does not assemble', `.fail "early"\n${include('c.inc')}`, { 't/c.inc': LIBRARY }],
    ['though its includes go round', include('c.inc'), { 't/c.inc': LIBRARY + include('suite.asm') }],
  ])('%s', (_, head, others) => {
    expect(suitesIn({ 't/suite.asm': head + TESTS, ...others }, 't')).toEqual(['t/suite.asm']);
  });

  test('in AS, which needs no quotes and adds .inc', async () => {
    const cwd = temporaryFolder({
      'suite.asm': '    include common\n    it "fails"\n    moveq #1,d0\n    zest.fail\n',
      'common.inc': '    include "zest.asm"\n    org $300\n',
    });
    expect(await zesterTest(cwd, '.')).toMatchObject({ code: 1, stdout: expect.stringContaining('✗ fails') });
  });

  test('though a game or another suite includes it under a condition that is false', () => {
    const maybe = `.ifdef TESTING\n${include('suite.asm')}.endif\n`;
    const files = {
      'game.asm': GAME + maybe,
      'other.asm': LIBRARY + TESTS + maybe,
      'suite.asm': LIBRARY + TESTS,
    };
    expect(suitesIn(files)).toEqual(['other.asm', 'suite.asm']);
  });
});

test.each([
  ['a header that suites include', { 'common.asm': LIBRARY }, include('common.asm')],
  [
    'a part of a suite that includes the library itself',
    { 'part.asm': LIBRARY + TESTS },
    include('part.asm'),
  ],
  ['a part whose path is computed', { 'a.asm': LIBRARY }, '.define NAME "a.asm"\n.include NAME\n'],
  ['a file with the include in a comment', { 'a.asm': `; ${LIBRARY}/*\n${LIBRARY}*/\n` }, LIBRARY],
  [
    'a game that shares a header with its suite',
    { 'game.asm': GAME + include('c.inc'), 'c.inc': `.ifdef TESTING\n${LIBRARY}.endif\n` },
    `.define TESTING\n${include('c.inc')}`,
  ],
])('%s is no suite', (_, others, head) => {
  expect(suitesIn({ ...others, 'suite.asm': head + TESTS })).toEqual(['suite.asm']);
});

describe('a file of tests that no suite read', () => {
  async function unread(files, ...paths) {
    const cwd = temporaryFolder({
      'suite.asm': LIBRARY + inSuite(include('used.asm')),
      'used.asm': 'it "runs"\n',
      ...files,
    });
    const { code, stdout } = await zesterTest(cwd, ...(paths.length > 0 ? paths : ['.']), '--json');
    const { problems } = JSON.parse(stdout);
    return [
      code,
      ...problems.map(({ kind, location }) => (location ? `${location.file}:${location.line}` : kind)),
    ];
  }
  const NAMES_SUITE = { 'zester.json': '{"suites":["suite.asm"]}' };

  test.each([
    ['it "is lost"'],
    ['\tTEST\t"is lost"\n\tZEST.FAIL'],
    ['start: it.only "is lost"'],
    ['it {"is lost {N}"}'],
    ['; This is not the start of a comment: /*\nit "is lost" ; */', 2],
    ['/* it "is not"\n*/\nit "is lost"', 3],
  ])('fails the run: %j', async (text, line = 1) => {
    expect(await unread({ 'lost.inc': text })).toEqual([1, `lost.inc:${line}`]);
  });

  test('fails the run of a project that names its suites', async () => {
    expect(await unread({ ...NAMES_SUITE, 'lost.asm': 'it "is lost"' })).toEqual([1, 'lost.asm:1']);
  });

  test('fails the run when it is a suite whose include is misspelt', async () => {
    expect(await unread({ 'b.asm': include('comon.inc') + TESTS })).toEqual([1, 'b.asm:3']);
  });

  test('does not count when it was left out on purpose', async () => {
    const other = { 'other.asm': LIBRARY + inSuite(include('its.asm')), 'its.asm': 'it "is for later"' };
    expect(await unread({ ...NAMES_SUITE, ...other })).toEqual([0]);
    expect(
      await unread({ 'a.asm': 'it.skip "waits"\n; it "is a comment"', 'a.md': 'it "is prose"' }),
    ).toEqual([0]);
    expect(await unread({ 'lost.asm': 'it "is lost"' }, 'suite.asm')).toEqual([0]);
  });

  test('is not reported for a suite whose build stopped short of it', async () => {
    expect(await unread({ 'suite.asm': `${LIBRARY}.fail "early"\n${include('used.asm')}` })).toEqual([
      2,
      'couldNotRun',
    ]);
  });
});
