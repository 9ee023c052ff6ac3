import { existsSync } from 'node:fs';
import { UserError } from '../../../shared/diagnostics.ts';
import { firstFrames } from '../../../shared/recording.ts';
import { attachSuspects, canHaveSuspects, suspectsIn } from '../../../shared/run-suspects.ts';
import { discardedUserSections, memoryUseOf } from '../../program/memory-use.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { absoluteSourcePath } from '../paths.ts';
import { acceptSnapshot } from '../runs/accept-snapshot.ts';
import { SuspectFinder } from '../suspects/suspect-finder.ts';

export function runHandlers(context: ServiceContext): Handlers<'run'> {
  const { session, runs, inspector, history, emit } = context;
  const finder = new SuspectFinder(history);
  context.onClose(() => finder.stop());

  return {
    'run.start': ({ grep, frames, input, from, region = 'ntsc' }) => ({
      run: session.start({
        region,
        ...(grep && { grep }),
        ...(frames && { frames }),
        ...(input !== undefined && { input }),
        ...(from && { from }),
      }),
    }),

    'run.cancel'() {
      session.cancel();
      return null;
    },

    'run.source': async ({ run, file }) => ({ text: (await runs.source(run, file))?.text ?? null }),

    async 'run.openInEditor'({ run, file, line }) {
      const source = await runs.source(run, file);
      if (!source) throw new UserError(`${file} is not a source file of that run.`);
      const path = absoluteSourcePath(source.suitePath, file);
      if (!existsSync(path)) throw new UserError(`${path} is no longer there.`);

      const { default: launchEditor } = await import('launch-editor');
      launchEditor(`${path}:${line}`, (_file, reason) => {
        const advice =
          'Start your editor first, or name its command in the LAUNCH_EDITOR environment variable.';
        emit('app.notice', {
          message: `${file} was not opened: ${reason ?? 'no editor was found'}. ${advice}`,
        });
      });
      return null;
    },

    async 'run.memoryUse'({ run }) {
      const { program } = await runs.get(run);
      const use = memoryUseOf(program);
      return {
        use: { ...use, discarded: discardedUserSections(use) },
        isComplete: program.memoryUse !== undefined,
      };
    },

    async 'run.screen'({ run, test }) {
      const { program, recording } = await runs.get(run);
      return inspector.call('screen', { program, recording, test });
    },

    async 'run.screenAfter'({ run, frames }) {
      const { program, recording } = await runs.get(run);
      return inspector.call('screen', { program, recording: firstFrames(recording, frames) });
    },

    async 'run.suspects'({ run }) {
      const { result, ...built } = await runs.get(run);
      if (!result) throw new UserError('That run has not finished.');
      if (result.tests.some(canHaveSuspects) && !result.tests.some(({ failure }) => failure?.suspects))
        attachSuspects(result, await finder.find({ ...built, result }, runs.storedId(run)));
      return suspectsIn(result);
    },

    async 'run.acceptSnapshot'({ run, test }) {
      if (run !== session.latestRun)
        throw new UserError('Only a picture from the open suite’s latest run can be accepted. Run it again.');
      return { path: acceptSnapshot(await runs.get(run), test) };
    },
  };
}
