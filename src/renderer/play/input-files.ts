import { UserError } from '../../shared/diagnostics.ts';
import { printable } from '../../shared/format.ts';
import { parseInput, type InputStep } from '../../shared/input-file.ts';
import type { SystemId } from '../../shared/systems.ts';
import type { Workbench } from '../state/workbench.ts';
import { download } from '../ui/download.ts';

export function saveInputFile({ suite }: Workbench): void {
  download(new Blob([suite.input.text], { type: 'text/plain' }), suite.current?.name, 'input');
}

/** Reads a file's buttons. A mistake in it becomes one line for the banner. */
async function readSteps(file: File, system: SystemId): Promise<InputStep[]> {
  try {
    return parseInput(await file.text(), system, file.name);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const [{ location, message }] = error.diagnostics;
    throw new Error(printable(`${file.name}:${location?.line}: ${message}`), { cause: error });
  }
}

/** Asks for an input file, whose buttons replace those that have been played. */
export function loadInputFile({ layout, notices, player, suite }: Workbench): void {
  player.pause();
  const chooser = Object.assign(document.createElement('input'), { type: 'file' });
  chooser.addEventListener('change', () =>
    notices.attempt(async () => {
      const file = chooser.files?.item(0);
      if (!file || !player.game) return;
      suite.input.replace(await readSteps(file, player.game.system));
      notices.dismiss();
      layout.view = 'play';
    }),
  );
  chooser.click();
}
