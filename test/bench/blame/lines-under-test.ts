import { SiteCounts } from '../../../src/main/profile/site-counts.ts';
import type { Program } from '../../../src/main/program/program.ts';
import { spansUnderTest } from '../../../src/main/runner/mutation/code-under-test.ts';
import { SuiteRun } from '../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { NAME, splitLine, type SourceLine } from './source-lines.ts';

const DEFINITION = /^(?:\.(?:define|def|equ)\s+([\w.]+)\s|([\w.]+):?\s+equ\s)/i;

/** Returns the spans of the code under test that a suite runs. A bug in any other could not be caught. */
export function spansRunBySuite(program: Program, suitePath: string): number[] {
  const suite = new Suite(program, { region: 'ntsc' });
  const counts = new SiteCounts(program.rom.length);
  new SuiteRun(suite, [() => ({ steps: (block, start, end) => counts.add(block, start, end) })]).finish();
  const map = program.sourceMap!;
  return spansUnderTest(suite, map, { suitePath }).filter((span) => counts.hits[map.spanStart[span]] > 0);
}

/** Returns the lines of these spans, the macro calls in the same files that led to them, and the constants that they name. */
export function linesOfSpans({ sourceMap, sources }: Program, spans: number[]): SourceLine[] {
  const { spanFrame, frameFile, frameLine, frameCaller } = sourceMap!;
  const texts = sources.map(({ text }) => text?.split('\n') ?? []);
  const files = new Set(spans.map((span) => frameFile[spanFrame[span]]));
  const lines = new Map<string, SourceLine>();
  const add = (kind: SourceLine['kind'], file: number, line: number): void =>
    void lines.set(`${file}:${line}`, {
      kind,
      file: sources[file].path,
      line,
      ...splitLine(texts[file][line - 1]),
    });

  for (const frame of new Set(spans.map((span) => spanFrame[span]))) {
    add('instruction', frameFile[frame], frameLine[frame]);
    for (let call = frameCaller[frame]; call >= 0; call = frameCaller[call])
      if (files.has(frameFile[call])) add('macroCall', frameFile[call], frameLine[call]);
  }
  const named = new Set([...lines.values()].flatMap(({ statement }) => statement.match(NAME) ?? []));
  for (const file of files)
    texts[file].forEach((text, index) => {
      const [, name, otherName] = DEFINITION.exec(text.trim()) ?? [];
      if (named.has(name ?? otherName)) add('definition', file, index + 1);
    });
  return [...lines.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
