import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { DOUBLE, routine, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

describe('zester init', () => {
  test.each(readdirSync(join(resourcesFolder(), 'starter')))(
    'writes a project that passes: %s',
    async (system) => {
      const cwd = temporaryFolder();
      expect((await zester(['init', 'my game', '--system', system], { cwd })).stdout).toContain(
        'zester test "my game"',
      );
      expect(await zesterTest(cwd, 'my game')).toMatchObject({ code: 0, stderr: '' });
    },
  );

  test('writes nothing where it would replace a file', async () => {
    const cwd = temporaryFolder({ 'zester.json': 'mine' });
    expect(await zester(['init'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('zester.json'),
    });
    expect(readdirSync(cwd)).toEqual(['zester.json']);
    expect(readFileSync(join(cwd, 'zester.json'), 'utf8')).toBe('mine');
  });
});

describe('zester.json', () => {
  const project = (json: object) =>
    temporaryFolder({
      'zester.json': JSON.stringify(json),
      'tests/suite.asm': SUITE,
      'src/double.asm': routine('ld a, ANSWER'),
    });
  const SETTINGS = { suites: ['tests\\suite.asm'], include: ['src'], defines: { ANSWER: 6 } };

  test.each(['.', 'zester.json', 'tests/suite.asm'])('gives its folders and defines to %s', async (path) => {
    expect((await zesterTest(project(SETTINGS), path)).stdout).toContain('1 passed, 0 failed');
  });

  test('gives way to the command line', async () => {
    expect((await zesterTest(project(SETTINGS), '.', '-D', 'ANSWER=7')).stdout).toContain(
      '0 passed, 1 failed',
    );
  });

  test.each([
    ['{', /not valid JSON/],
    ['{"suite": []}', /no keys but "suites"/],
    ['{"include": "src"}', /"include" must be a list of paths/],
    ['{"suites": ["a"], "build": {"command": "b", "rom": "c"}}', /both "suites" and "build"/],
  ])('%s is refused', async (text, message) => {
    const outcome = await zesterTest(temporaryFolder({ 'zester.json': text }), '.');
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  describe('with a build command', () => {
    async function ownBuild(script: string) {
      const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE, 'make.cjs': script });
      await zester(['build', 'suite.asm', '-o', 'ready/game.sms'], { cwd });
      const build = { command: `"${process.execPath}" make.cjs`, rom: 'dist/game.sms' };
      writeFileIn(cwd, 'zester.json', JSON.stringify({ build }));
      return cwd;
    }
    const COPY = 'require("fs").cpSync("ready", "dist", { recursive: true }); console.log("made it")';

    test('runs it, and tests the ROM that it makes', async () => {
      const outcome = await zesterTest(await ownBuild(COPY), '.', '--reporter', 'json');
      expect(outcome).toMatchObject({ code: 0, stderr: 'made it\n' });
      expect(JSON.parse(outcome.stdout).suites[0].tests).toMatchObject([{ location: { file: 'suite.asm' } }]);
    });

    test('does not run it for a suite that only lies beside it', async () => {
      const cwd = await ownBuild(COPY);
      expect((await zesterTest(cwd, 'suite.asm')).code).toBe(0);
      expect(existsSync(join(cwd, 'dist'))).toBe(false);
    });

    test('stops when it fails', async () => {
      const outcome = await zesterTest(await ownBuild('process.exit(3)'), '.');
      expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('exited with 3') });
    });
  });
});
