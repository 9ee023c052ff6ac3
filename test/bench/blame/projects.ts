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

/** Copies the files under the smallest folder that holds them all, and returns where the first of them went. */
function copyFiles(suitePath: string, filesRead: string[], destination: string): string {
  const library = join(resourcesFolder(), 'lib');
  const paths = [
    resolve(suitePath),
    ...filesRead.filter((path) => existsSync(path) && !path.startsWith(library)),
  ];
  let root = dirname(paths[0]);
  while (!paths.every((path) => path.startsWith(root + sep))) root = dirname(root);
  for (const path of paths) cpSync(path, join(destination, relative(root, path)));
  return join(destination, relative(root, paths[0]));
}

async function copyGameTests(original: string, destination: string): Promise<Project> {
  const run = (path: string): ReturnType<typeof runScript> =>
    runScript({ path, options: {}, settings: SETTINGS });
  const suitePath = copyFiles(original, (await run(original)).filesRead, destination);
  return {
    suitePath,
    async run() {
      const { program, recording, result } = await run(suitePath);
      return { program, recording, result };
    },
    linesUnderTest({ program }) {
      const { spanIsCode } = program.sourceMap!;
      return linesOfSpans(
        program,
        [...spanIsCode.keys()].filter((span) => spanIsCode[span]),
      );
    },
  };
}

export async function copyProject(original: string, destination: string): Promise<Project> {
  if (SCRIPT.test(original)) return copyGameTests(original, destination);
  const suitePath = copyFiles(original, loadProgram(original).filesRead, destination);
  return {
    suitePath,
    async run() {
      const { program } = loadProgram(suitePath);
      return { program, recording: suiteRecording(SETTINGS), result: runTests(program, SETTINGS) };
    },
    linesUnderTest: ({ program }) => linesOfSpans(program, spansRunBySuite(program, suitePath)),
  };
}
