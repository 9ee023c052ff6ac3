/** Makes a copy of a project that bugs can be planted in, whichever kind its tests are. */
import { cpSync, existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { runScript } from '../../../src/main/service/scripts/run-script.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { linesOfSpans, spansRunBySuite } from './lines-under-test.ts';
import type { Project } from './plant.ts';

export const SETTINGS = { region: 'ntsc' } as const;
const SCRIPT = /\.test\.m?[jt]s$/;

const runGameTests = (path: string): ReturnType<typeof runScript> =>
  runScript({ path, options: {}, settings: SETTINGS });

function gameTestsAt(suitePath: string): Project {
  return {
    suitePath,
    async run() {
      const { program, recording, result } = await runGameTests(suitePath);
      return { program, recording, result };
    },
    linesUnderTest({ program }) {
      const { spanIsCode } = program.sourceMap!;
      const spans = [...spanIsCode.keys()].filter((span) => spanIsCode[span]);
      return linesOfSpans(program, spans);
    },
  };
}

export function projectAt(suitePath: string): Project {
  if (SCRIPT.test(suitePath)) return gameTestsAt(suitePath);
  return {
    suitePath,
    async run() {
      const { program } = loadProgram(suitePath);
      return { program, recording: suiteRecording(SETTINGS), result: runTests(program, SETTINGS) };
    },
    linesUnderTest: ({ program }) => linesOfSpans(program, spansRunBySuite(program, suitePath)),
  };
}

/** Copies the files that a suite reads, as they lie under the smallest folder that holds them all. */
export async function copyProject(suitePath: string, destination: string): Promise<Project> {
  const { filesRead } = SCRIPT.test(suitePath) ? await runGameTests(suitePath) : loadProgram(suitePath);
  const library = join(resourcesFolder(), 'lib');
  const paths = [
    resolve(suitePath),
    ...filesRead.filter((path) => existsSync(path) && !path.startsWith(library)),
  ];
  let root = dirname(paths[0]);
  while (!paths.every((path) => path.startsWith(root + sep))) root = dirname(root);
  for (const path of paths) cpSync(path, join(destination, relative(root, path)));
  return projectAt(join(destination, relative(root, paths[0])));
}
