/** An instruction's cost is found by running it on a scratch CPU, so that there is no second table of timings. */
import { Flow, type Instruction } from '../machine.ts';
import { M68000 } from './cpu.ts';
import type { Form } from './instructions.ts';

type Cost = Pick<Instruction, 'cycles' | 'cyclesTaken' | 'flow' | 'conditional'>;

/** Between them, these values of the flags make every condition both true and false. */
const FLAG_SAMPLES = [0x0, 0xf, 0x8];
const SUPERVISOR = 0x2700;

let scratch: M68000 | undefined;
let code: number[] = [];
let dataWord = 0;

function run(ccr: number, dataRegisters: number): { cycles: number; flow: Flow } {
  scratch ??= new M68000({
    fetch: (address) => code[address >> 1] ?? dataWord,
    readByte: () => 0,
    readWord: () => dataWord,
    writeByte() {},
    writeWord() {},
  });
  scratch.sr = SUPERVISOR | ccr;
  scratch.registers.fill(0).fill(dataRegisters, 0, 8);
  scratch.pc = scratch.cycles = 0;
  const flow = scratch.execute();
  return { cycles: scratch.cycles, flow };
}

/**
 * `words` is the opcode and, where the cost depends on it, the word after. A cost that depends on data is given for
 * operands of zero, or of two in a division; a loop's is given for its count running out.
 */
export function costOf(form: Form, words: number[]): Cost {
  const isShort = form.size === 1 && (form.operation === 'branch' || form.operation === 'bsr');
  // A short branch is given an even displacement, since an odd one would measure the address error.
  code = isShort ? [(words[0] & 0xff00) | 2] : words;
  dataWord = form.operation.startsWith('div') ? 2 : 0;
  const counts = form.operation === 'loop' ? [0, 2] : [dataWord];
  const runs = counts.flatMap((count) => FLAG_SAMPLES.map((ccr) => run(ccr, count)));
  const passed = runs.filter(({ flow }) => flow === Flow.notTaken);
  if (passed.length === 0) return { ...runs[0], conditional: false };
  const cycles = Math.max(...passed.map((outcome) => outcome.cycles));
  const taken = runs.find(({ flow }) => flow === Flow.jump);
  if (!taken) return { cycles, flow: Flow.notTaken, conditional: false };
  return { cycles, cyclesTaken: taken.cycles, flow: taken.flow, conditional: true };
}
