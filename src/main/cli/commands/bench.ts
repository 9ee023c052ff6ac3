import { Command, Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { grouped, hex } from '../../../shared/format.ts';
import { cpuSpecOf } from '../../emulator/create-machine.ts';
import { BenchMachine, type BenchOutcome, type BenchSettings } from '../../emulator/sms/bench-machine.ts';
import { Z80_SPEC } from '../../emulator/z80/spec.ts';
import { readUserFile } from '../../program/files.ts';
import { joinLines } from '../../service/report/style.ts';
import { hexAddress, requireFit, splitPlacement, type PlacedFile } from '../bench/placed-file.ts';
import { comparisonLines, executedLine, mismatchLines } from '../bench/report.ts';
import type { CommandModule } from '../command-table.ts';
import { addBuildOptions, buildOptionsOf, positiveInteger, type BuildFlags } from '../options.ts';
import { ExitCode, type Terminal } from '../terminal.ts';

interface BenchFlags extends BuildFlags, BenchSettings {
  vramCompare?: string[];
  ramCompare?: string[];
}

/** A file with one of these extensions is assembled. Any other is loaded as a binary. */
const SOURCE_EXTENSION = /\.(asm|s)$/i;
const ATTACHED_COMPARISON = /^(--v?ram-compare(?==)|-[vr])=?(.+)$/s;

async function readInput(path: string, flags: BenchFlags, terminal: Terminal): Promise<Uint8Array> {
  if (!SOURCE_EXTENSION.test(path)) return readUserFile(path);
  const { loadForTerminal } = await import('../load.ts');
  const { program } = loadForTerminal(path, buildOptionsOf(flags), terminal);
  const cpu = cpuSpecOf(program.system);
  if (cpu !== Z80_SPEC)
    throw new UserError(`${path} is ${cpu.name} code, and zester bench runs only Z80 code.`);
  return program.rom;
}

function readExpected(argument: string, memory: string, size: number): PlacedFile {
  const { path, address } = splitPlacement(argument);
  const file = { address, bytes: readUserFile(path) };
  requireFit(argument, file, memory, size);
  return file;
}

function whyUnfinished({ end, address }: BenchOutcome, maxCycles: number): string {
  const where = hex(address, 16);
  return end === 'asleep'
    ? `The halt at ${where} waits for an interrupt, and there are none. End the code with ret.`
    : `Still running at ${where} after ${grouped(maxCycles)} cycles. End the code with ret, or raise --max-cycles.`;
}

async function bench(inputs: string[], flags: BenchFlags, terminal: Terminal): Promise<ExitCode> {
  const machine = new BenchMachine();
  for (const argument of inputs) {
    const { path, address } = splitPlacement(argument);
    const bytes = await readInput(path, flags, terminal);
    requireFit(argument, { address, bytes }, 'RAM', machine.bytes.length);
    machine.bytes.set(bytes, address);
  }
  const comparisons = [
    { name: 'VRAM', memory: machine.vram, files: flags.vramCompare },
    { name: 'RAM', memory: machine.bytes, files: flags.ramCompare },
  ].flatMap(({ name, memory, files }) =>
    files ? [{ name, memory, expected: files.map((file) => readExpected(file, name, memory.length)) }] : [],
  );

  const start = performance.now();
  const outcome = machine.run(flags);
  const elapsed = performance.now() - start;
  if (outcome.end !== 'finished') {
    terminal.stderr.write(`${whyUnfinished(outcome, flags.maxCycles)}\n`);
    return ExitCode.failed;
  }

  let exitCode: ExitCode = ExitCode.ok;
  for (const { name, memory, expected } of comparisons) {
    const mismatches = mismatchLines(expected, memory);
    if (mismatches.length > 0) exitCode = ExitCode.failed;
    terminal.stdout.write(joinLines(comparisonLines(name, mismatches)));
  }
  terminal.stdout.write(`${executedLine(outcome.cycles, elapsed)}\n`);
  return exitCode;
}

/**
 * In z80bench, `--ram-compare=A B` compares both files. Commander would take B as an input to load, so this splits the
 * argument at the `=` first.
 */
function detachComparisons(command: Command): void {
  command.parseOptions = (args) =>
    Command.prototype.parseOptions.call(
      command,
      args.flatMap((argument) => ATTACHED_COMPARISON.exec(argument)?.slice(1) ?? [argument]),
    );
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  const command = program
    .command('bench')
    .description("count the cycles of Z80 code, with z80bench's command line")
    .argument('<file@address...>', 'a binary or an .asm source, loaded at a hex address or at 0')
    .addOption(new Option('-e, --execute <address>', 'where to start (hex)').argParser(hexAddress).default(0))
    .addOption(
      new Option('-s, --stack-pointer <address>', 'the initial SP (hex)')
        .argParser(hexAddress)
        .default(0xdff0, 'dff0'),
    )
    .option('-m, --max-cycles <count>', 'give up after this many cycles', positiveInteger, 1_000_000_000)
    .option(
      '-v, --vram-compare <file@offset...>',
      'what VRAM must hold at the end, from a hex offset or from 0',
    )
    .option('-r, --ram-compare <file@offset...>', 'the same for RAM');
  detachComparisons(command);
  addBuildOptions(command).action(async (inputs: string[], flags: BenchFlags) =>
    finish(await bench(inputs, flags, terminal)),
  );
};
