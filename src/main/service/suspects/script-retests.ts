import type { PatchedTestRunner } from '../../debug/suspects/examined-game.ts';
import type { RomPatch } from '../../debug/suspects/examined-run.ts';
import type { Program } from '../../program/program.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import { ScriptRunner } from '../scripts/script-runner.ts';

/**
 * Lets `work` run a file's game tests again on patched ROMs. The script is loaded when it is first needed. If it no
 * longer loads, or no longer gives the ROM of `program`, no test passes.
 */
export async function withScriptRetests<Result>(
  request: SuiteRequest,
  program: Program,
  work: (runPatched: PatchedTestRunner) => Promise<Result>,
): Promise<Result> {
  const runner = new ScriptRunner({ ...request, updatesSnapshots: false }, { isMutating: true });
  let isUsable: boolean | undefined;
  let latest: { patches?: RomPatch[]; id: number } = { id: 0 };

  async function load(): Promise<boolean> {
    try {
      await runner.declareTests();
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
    return Buffer.compare(runner.inputs.games[0].program.rom, program.rom) === 0;
  }

  try {
    return await work(async (patches, test, cycleLimit) => {
      if (!(isUsable ??= await load())) return { hasPassed: false, cycles: 0 };
      // The tests of one trial share a game, and so its checkpoints.
      if (patches !== latest.patches) latest = { patches, id: latest.id + 1 };
      // A trial takes mutations, but reads only their sites and bytes.
      const { result, totalCycles } = await runner.runTest(test, {
        id: latest.id,
        patches: [patches.map((patch) => ({ ...patch, kind: 'opposite' as const }))],
        cycleLimit,
      });
      return { hasPassed: result.status === 'passed', cycles: totalCycles };
    });
  } finally {
    await runner.close();
  }
}
