import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';

const CASES = join(import.meta.dirname, '../../../cases');
const EXPECTED: Record<string, object> = JSON.parse(readFileSync(join(CASES, 'expected.json'), 'utf8'));

test.each(Object.entries(EXPECTED))(
  '%s gives its expected results on the bundled library',
  (file, expected) => {
    const { tests, routines } = runTests(loadProgram(join(CASES, file)).program, { region: 'ntsc' });
    const byName = Object.fromEntries(routines.map((routine) => [routine.name, routine]));
    expect({ tests, routines: byName }).toMatchObject(expected);
  },
);
