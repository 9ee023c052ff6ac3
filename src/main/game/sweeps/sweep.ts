import { grouped } from '../../../shared/format.ts';
import type { Progression, SweepEvent } from '../../../shared/game-events.ts';
import { Combinations, countValues } from '../../runner/driving/combinations.ts';
import { setRegister } from '../../runner/driving/interventions.ts';
import { runRoutine } from '../../runner/driving/run-routine.ts';
import type { CallResult, SweepResult, Where } from '../api.ts';
import { checkBits, checkFunction, checkObject } from '../arguments.ts';
import { checkRoutine, FIXED_REGISTERS } from '../call.ts';
import { MAX_CASES } from '../limits.ts';
import type { LiveGame } from '../live-game.ts';
import { whereText } from '../memory.ts';
import { mistake, shown } from '../mistake.ts';
import { callCost } from '../read-log.ts';
import { CaseRun, type CaseSource } from './case-run.ts';

const HOW_TO_NARROW =
  'Narrow it: give a register a list of its edge values, such as [0, 1, 127, 128, 255], or a shorter range, or try random inputs with fast-check.';

function tooManyCases(count: string): Error {
  return mistake(
    `This sweep has ${count} cases, and a test may have ${grouped(MAX_CASES)}. ${HOW_TO_NARROW}`,
  );
}

/** Returns one register's values as progressions, so that a range takes no room. They stay signed if they were. */
function runsOf(live: LiveGame, register: string, values: unknown): Progression[] {
  const { bits } = live.fields.settable(register, FIXED_REGISTERS);
  if (!(values instanceof Object) || !(Symbol.iterator in values))
    throw mistake(
      `The values of ${register} must be a list or a range, and are ${shown(values)}. For one value, write [value].`,
    );
  const what = `A value of ${register}`;
  const runs: Progression[] = [];
  let count = 0;
  for (const value of values as Iterable<number>) {
    checkBits(value, what, bits);
    if (++count > MAX_CASES) throw tooManyCases(`over ${grouped(MAX_CASES)}`);
    const last = runs.at(-1);
    if (last?.[2] === 1) last[1] = value - last[0];
    if (last && value === last[0] + last[1] * last[2]) last[2]++;
    else runs.push([value, 0, 1]);
  }
  if (count === 0) throw mistake(`This sweep has no values for ${register}, so it would check nothing.`);
  return runs;
}

export function sweep<Name extends string>(
  live: LiveGame,
  routine: Where,
  given: unknown,
  check: (result: CallResult, input: Record<Name, number>) => unknown,
): SweepResult<Record<Name, number>> {
  type Input = Record<Name, number>;
  live.allow('sweep');
  const { machine, runner, track } = live;
  const place = checkRoutine(live, routine);
  const values: SweepEvent['values'] = Object.entries(checkObject(given, 'The values of a sweep')).map(
    ([register, each]) => ({ register, runs: runsOf(live, register, each) }),
  );
  const registers = values.map(({ register }) => register);
  if (values.length === 0)
    throw mistake('This sweep names no register. Give it values, as in { a: range(256) }.');
  live.fields.checkApart(registers);
  checkFunction(check, "A sweep's check");
  const cases = values.reduce((product, { runs }) => product * countValues(runs), 1);
  if (track.cases + cases > MAX_CASES)
    throw tooManyCases(
      grouped(cases) + (track.cases > 0 ? ` cases after ${grouped(track.cases)} earlier` : ''),
    );
  track.cases += cases;

  const name = whereText(live, routine);
  const combinations = new Combinations(values);
  const source: CaseSource = {
    prepare() {
      for (let at = 0; at < registers.length; at++)
        setRegister(machine, registers[at], combinations.values[at]);
    },
    run: (limit) => runRoutine(runner, limit, false, live.checkLimits),
    input() {
      const input: Record<string, number> = {};
      for (let at = 0; at < registers.length; at++) input[registers[at]] = combinations.values[at];
      return input;
    },
    check: (result) => check(result, source.input() as Input),
  };
  return live.step(
    'sweep',
    () => `sweep ${name}, ${grouped(cases)} cases`,
    (location) => {
      const run = new CaseRun(live, name, { ...place, registers: {} });
      for (let index = 0; index < cases && !run.isOver; index++, combinations.next()) run.runCase(source);
      const { min, max } = run.finish({ values }, location)!;
      for (const { cycles, cycle } of [min, max])
        live.reads.add(cycles, undefined, cycle, callCost(cycles, cycle));
      return {
        cases,
        min: { cycles: min.cycles, input: { ...min.input } as Input },
        max: { cycles: max.cycles, input: { ...max.input } as Input },
      };
    },
  );
}
