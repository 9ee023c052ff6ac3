import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { Request } from '../../../shared/api/index.ts';
import type { InputSettings } from '../../../shared/api/suites.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import { didYouMean } from '../../assembler/core/suggest.ts';
import { packageFolder } from '../../service/paths.ts';
import type { InputFlags } from '../../service/play/input-settings.ts';
import { COMMAND_NAMES, type CommandModule } from '../command-table.ts';
import { interruption } from '../interruption.ts';
import { frameNumber } from '../options.ts';
import { ExitCode, type Terminal } from '../terminal.ts';

interface OpenFlags extends InputFlags {
  id?: string;
  browser?: boolean;
  port?: number;
  open: boolean;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a number up to 65535.');
  return Number(text);
}

/** Reads `--input` and `--from`, so that a mistake in them is told in the terminal before any window opens. */
async function checkedInput(path: string | undefined, flags: InputFlags): Promise<InputSettings> {
  if (flags.input === undefined && flags.from === undefined) return {};
  if (path === undefined)
    throw new UserError('--input and --from need a game. Name one, as in zester game.asm --input FILE.');
  const { readInputSettings } = await import('../../service/play/input-settings.ts');
  const { checkInput } = await import('../check-input.ts');
  const settings = readInputSettings(flags);
  checkInput(path, settings, flags.input);
  return settings;
}

async function serveInBrowser(
  suite: Request<'suite.open'> | undefined,
  flags: OpenFlags,
  terminal: Terminal,
): Promise<void> {
  const { createService } = await import('../../service/service.ts');
  const { startBrowserHost } = await import('../../hosts/browser/server.ts');
  const service = createService();
  try {
    if (suite) await service.call('suite.open', suite);
    for (const notice of (await service.call('app.welcome', {})).notices) {
      terminal.stderr.write(`${printable(notice)}\n`);
    }
    const host = await startBrowserHost(service, { port: flags.port });
    const interrupted = interruption();
    terminal.stdout.write(`Zester is at ${host.url}\nPress Ctrl+C to stop it.\n`);
    if (flags.open) {
      const { default: open } = await import('open');
      open(host.url).catch(() => terminal.stderr.write('No browser could be started. Open that address.\n'));
    }
    await interrupted;
    await host.close();
  } finally {
    await service.close();
  }
}

async function openWindow(path: string | undefined, flags: OpenFlags, terminal: Terminal): Promise<ExitCode> {
  const say = (line: string): void => void terminal.stderr.write(`${line}\n`);
  const inputSettings = await checkedInput(path, flags);
  const test = flags.id;
  if (test !== undefined && (path === undefined || flags.input !== undefined))
    throw new UserError('--id needs a suite and no --input, as in zester suite.asm --id ID.');
  if (!flags.browser && flags.port === undefined && flags.open) {
    const { launchElectron } = await import('../../hosts/electron/launch.ts');
    const inputFlags = { input: flags.input && resolve(flags.input), from: flags.from };
    const launch = await launchElectron({
      appFolder: packageFolder(),
      path,
      inputFlags,
      test,
      env: terminal.env,
      say,
    });
    if (launch.ran) return launch.exitCode === 0 ? ExitCode.ok : ExitCode.couldNotRun;
    say(`The desktop window is not available: ${launch.reason}. Zester runs in your browser instead.`);
  }
  await serveInBrowser(path ? { path, ...inputSettings, ...(test && { test }) } : undefined, flags, terminal);
  return ExitCode.ok;
}

/** Registers the default command, `zester [PATH]`. */
export const register: CommandModule['register'] = (program, terminal, finish) => {
  program
    .argument('[path]', 'a suite or a game to open in the window')
    // This lets the error name a mistyped command, and not the arguments after it.
    .allowExcessArguments()
    .option('--id <id>', 'select the test with this id, from zester test --list')
    .option('--input <file>', 'play the buttons of this input file')
    .option('--from <n>', 'leave the frames before this one out of the figures', frameNumber)
    .option('--browser', 'show the window in a web browser')
    .option('--port <n>', 'the port for the browser (implies --browser)', portNumber)
    .option('--no-open', 'print the address and start no browser (implies --browser)')
    .helpCommand(true)
    .action(async (path: string | undefined, flags: OpenFlags) => {
      if (path !== undefined && !existsSync(path)) {
        const advice = didYouMean(path, COMMAND_NAMES) || ' zester --help lists the commands.';
        throw new UserError(`${path} is not a file, a folder or a command.${advice}`);
      }
      if (program.args.length > 1)
        throw new UserError('The window opens one suite. Name one, or run them all with zester test.');
      finish(await openWindow(path && resolve(path), flags, terminal));
    });
};
