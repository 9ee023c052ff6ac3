import { printable } from '../../shared/format.ts';
import { countCoverage, type FileCoverage, type LineCoverage } from '../../shared/profile.ts';

/** Adds up the counts of files with the same name, as several suites give them. The result is sorted by name. */
export function mergeCoverage(files: FileCoverage[]): FileCoverage[] {
  return [...Map.groupBy(files, ({ file }) => file)]
    .map(([file, parts]) => {
      const byLine = Map.groupBy(
        parts.flatMap(({ lines }) => lines),
        ({ line }) => line,
      );
      return {
        file,
        lines: [...byLine.values()].map((same) => same.reduce(addLine)).sort((a, b) => a.line - b.line),
      };
    })
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

function addLine(a: LineCoverage, b: LineCoverage): LineCoverage {
  const branch =
    a.branch && b.branch
      ? { taken: a.branch.taken + b.branch.taken, notTaken: a.branch.notTaken + b.branch.notTaken }
      : (a.branch ?? b.branch);
  return { line: a.line, hits: a.hits + b.hits, ...(branch && { branch }) };
}

/** Writes an lcov tracefile. Branch 0 is taken and 1 is not taken; `-` is lcov's count for a line that never ran. */
export function toLcov(files: FileCoverage[]): string {
  const records = files.flatMap(({ file, lines }) => {
    const counts = countCoverage(lines);
    return [
      'TN:',
      `SF:${printable(file)}`,
      ...lines.flatMap(({ line, hits, branch }) =>
        (branch ? [branch.taken, branch.notTaken] : []).map(
          (count, direction) => `BRDA:${line},0,${direction},${hits > 0 ? count : '-'}`,
        ),
      ),
      `BRF:${counts.directions}`,
      `BRH:${counts.directionsHit}`,
      ...lines.map(({ line, hits }) => `DA:${line},${hits}`),
      `LF:${counts.lines}`,
      `LH:${counts.linesHit}`,
      'end_of_record',
    ];
  });
  return records.map((collect) => `${collect}\n`).join('');
}
