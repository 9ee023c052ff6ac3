import { UserError } from '../../shared/diagnostics.ts';
import { splitMembers, variableNamed } from '../debug/c-variables.ts';
import { compileExpression, type Evaluate } from '../debug/expression.ts';
import { registerNames } from '../debug/registers.ts';
import { flagNamed } from '../emulator/flag-names.ts';
import { OUTSIDE_ROM, type Label, type Program, type Site } from '../program/program.ts';
import type { GameRunner } from '../runner/driving/game-runner.ts';
import { checkCount } from './arguments.ts';
import { mistake, shown, suggestion } from './mistake.ts';

/** A place in the ROM has the site that its label gives it, whether or not its bank is mapped. */
export interface Place {
  address: number;
  site: Site;
}

export interface Expression {
  evaluate: Evaluate;
  /** Whether its value is the same at every moment. */
  isConstant: boolean;
  labels: Label[];
}

/** A script may build any number of expressions, so the cache starts afresh at this size. */
const MAX_CACHED = 4096;

/** An address is taken to be in a label's bank when it is fewer than this many bytes from the label. */
const SMALLEST_BANK = 0x4000;

const isInRom = ({ site }: Label): boolean => site < OUTSIDE_ROM;

/** Resolves the addresses, labels and expressions that a script gives. */
export class Names {
  private readonly program: Program;
  private readonly runner: GameRunner;
  private readonly compiled = new Map<string, Expression>();

  constructor(program: Program, runner: GameRunner) {
    this.program = program;
    this.runner = runner;
  }

  expression(text: unknown): Expression {
    if (typeof text !== 'string')
      throw mistake(`An expression is text such as "[lives] + 1", and this is ${shown(text)}.`);
    let expression = this.compiled.get(text);
    if (!expression) {
      if (this.compiled.size === MAX_CACHED) this.compiled.clear();
      this.compiled.set(text, (expression = this.compile(text)));
    }
    return expression;
  }

  /** A label that has a register's name is taken for the label. */
  place(where: unknown): Place {
    const { machine, labels } = this.runner;
    const lastAddress = 2 ** machine.cpuSpec.addressBits - 1;
    if (typeof where !== 'string') {
      const address = checkCount(where, 'An address', 0, lastAddress);
      return { address, site: machine.siteOf(address) };
    }
    const named = labels.named(where);
    if (named)
      return { address: named.address, site: isInRom(named) ? named.site : machine.siteOf(named.address) };
    const expression = this.expression(where);
    const address = checkCount(expression.evaluate(), `The address "${where}"`, 0, lastAddress);
    const table = expression.labels.find(
      (label) => isInRom(label) && Math.abs(address - label.address) < SMALLEST_BANK,
    );
    const site =
      table && !machine.isRam(address) ? table.site + address - table.address : machine.siteOf(address);
    return { address, site };
  }

  /** Returns the size in bytes of a C integer that is given by its name alone, if its type is known. */
  integerSize(where: unknown): number | undefined {
    if (typeof where !== 'string' || !/^[\w.]+$/.test(where)) return undefined;
    const { labels } = this.runner;
    const type = splitMembers(labels, where)?.label.type && variableNamed(labels, this.program, where)?.type;
    return type?.kind === 'integer' ? type.size : undefined;
  }

  private compile(text: string): Expression {
    const { program, runner } = this;
    const { machine, labels, harness } = runner;
    const found = { isConstant: !/\[|->/.test(text), labels: [] as Label[] };
    let unknownName: string | undefined;
    const get = (name: string): Evaluate | undefined => {
      const lower = name.toLowerCase();
      const isRegister = registerNames(machine.cpuSpec).includes(lower);
      const label = isRegister ? undefined : (labels.named(name) ?? splitMembers(labels, name)?.label);
      if (label) found.labels.push(label);
      if (label || (!isRegister && Object.hasOwn(program.definitions, name))) return undefined;
      found.isConstant = false;
      // The replay's clock skips frames after a call, and the game's own does not.
      if (lower === 'cycle') return () => machine.cycles - runner.skipped;
      if (lower === 'frame') return () => Math.floor((machine.cycles - runner.skipped) / runner.frameCycles);
      if (isRegister || lower === 'scanline' || flagNamed(machine.cpuSpec, lower)) return undefined;
      if (/^[\w.@]/.test(name)) unknownName ??= name;
      return undefined;
    };
    try {
      const evaluate = compileExpression({ program, labels, harness }, text, { get });
      return { evaluate, ...found };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (unknownName && error.message.startsWith(`"${unknownName}" is not a`))
        throw this.unknown(unknownName);
      throw mistake(`"${text}" is not a valid expression. ${error.message}`);
    }
  }

  private unknown(name: string): Error {
    const { labels, definitions } = this.program;
    const names = [...labels.map((label) => label.name), ...Object.keys(definitions)];
    const advice =
      names.length > 0
        ? suggestion(name, names)
        : ' It has no symbols at all: put its symbol file beside the ROM.';
    return mistake(`The game has no label "${name}".${advice}`);
  }
}
