/** A slice's criterion is what it starts from: the values and the decisions that a failure is about. */
import type { Failure, Subject } from '../../../../shared/results.ts';
import type { Machine } from '../../../emulator/machine.ts';
import type { Replay } from '../../../runner/replay/replay.ts';
import { cellsOf } from '../../provenance/provenance.ts';
import { isRamCell, type Cell } from './cells.ts';
import { Dependence, NO_CELL, NO_NODE, type Node } from './dependence-graph.ts';
import type { Tracer } from './tracer.ts';

export interface Seed {
  node: Node;
  /** This runs from 0 to 1, and says how surely the failure depends on the node. */
  strength: number;
  dependence: Dependence;
  cell: Cell;
}

/** A wrong value makes the branches on the way to it less likely causes than its own makers. */
const BRANCH_BESIDE_VALUE = 0.5;
/** The library decides an assertion within this many branches of its failure. */
const DECIDING_BRANCHES = 3;
/** A picture or a port's record says nothing of which write was wrong. */
const ANY_PORT_WRITE = 0.6;
/** Once the bytes behind a wrong picture are known, any other write may only have gone to the wrong place. */
const OTHER_PORT_WRITE = 0.15;

/** Only the bytes that differ count, since other instructions may have written the rest. */
function wrongCells(
  { cells }: Tracer,
  machine: Machine,
  subject: Subject,
  { expected = 0, actual = 0 }: Pick<Failure, 'expected' | 'actual'>,
): Cell[] {
  const all = cellsOf(machine, subject, 'bits' in subject ? subject.bits / 8 : 1);
  const wrong = all
    .map(({ place }, byte) => ({ place, mask: ((expected ^ actual) >>> (8 * byte)) & 0xff }))
    .filter(({ mask }) => mask !== 0);
  return (subject.kind === 'flag' || wrong.length === 0 ? all : wrong).flatMap(({ place, mask }) =>
    typeof place === 'number' ? [place].filter(isRamCell) : cells.cellsOf(place, mask),
  );
}

/** A script that fails on a figure of its own making has most often made it from the variables that it named last. */
function cellsNamedByScript({ script, labels, result }: Replay): Cell[] {
  const { location, pictures } = result!.failure!;
  if (!script || pictures) return [];
  const steps = script.steps.filter(({ kind }) => kind === 'read' || kind === 'play');
  const onLine = steps.filter(
    (step) => step.location?.file === location?.file && step.location?.line === location?.line,
  );
  const names = (onLine.length > 0 ? onLine : steps).at(-1)?.text.match(/[\w.]+/g) ?? [];
  return names.flatMap((name) => {
    const { site = 0, size = 0 } = labels.named(name) ?? {};
    return isRamCell(site) ? Array.from({ length: Math.max(size, 1) }, (_, offset) => site + offset) : [];
  });
}

/** Returns the seeds that are known as the failing statement begins, which is where the tracer must stand. */
export function seedsAtFailure(tracer: Tracer, replay: Replay, failure: Failure): Seed[] {
  const { recorder } = tracer;
  const { machine } = replay.harness;
  const clobbered = (failure.clobbers ?? []).flatMap((clobber) =>
    wrongCells(tracer, machine, { kind: 'register', name: clobber.register, bits: clobber.bits }, clobber),
  );
  const cells = failure.subject
    ? wrongCells(tracer, machine, failure.subject, failure)
    : [...clobbered, ...cellsNamedByScript(replay)];
  const isValueMade = cells.some((cell) => recorder.writerOf(cell) !== NO_NODE);
  return [
    ...cells.flatMap((cell): Seed[] => [
      { node: recorder.writerOf(cell), strength: 1, dependence: Dependence.data, cell },
      { node: recorder.guardOf(cell), strength: BRANCH_BESIDE_VALUE, dependence: Dependence.guard, cell },
    ]),
    {
      node: recorder.latestTransfer,
      strength: isValueMade || failure.pictures ? BRANCH_BESIDE_VALUE : 1,
      dependence: Dependence.control,
      cell: NO_CELL,
    },
  ];
}

/** Returns the seeds of a failure that names no value. `firstNode` is the first of the failing statement. */
export function seedsAtEnd(
  { graph, recorder }: Tracer,
  failure: Failure,
  firstNode: Node,
  isPictureTraced: boolean,
): Seed[] {
  if (failure.subject || failure.clobbers?.length) return [];
  const seeds = (nodes: Node[], strength: number): Seed[] =>
    nodes.map((node) => ({ node, strength, dependence: Dependence.data, cell: NO_CELL }));
  if (failure.kind === 'crash' || failure.kind === 'overwrite') {
    const nodes: Node[] = [];
    for (let node = firstNode; node < graph.size && graph.moments[node] === graph.moments[firstNode]; node++)
      nodes.push(node);
    return seeds(nodes, 1);
  }
  const deciding = recorder.libraryBranches.slice(-DECIDING_BRANCHES).filter((node) => node >= firstNode);
  const isAboutOutput = failure.pictures !== undefined || failure.quantity !== undefined;
  return [
    ...seeds(deciding, 1),
    ...seeds(isAboutOutput ? recorder.portWrites : [], isPictureTraced ? OTHER_PORT_WRITE : ANY_PORT_WRITE),
  ];
}
