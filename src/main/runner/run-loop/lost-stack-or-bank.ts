import { hex } from '../../../shared/format.ts';
import type { Machine } from '../../emulator/machine.ts';
import { OUTSIDE_ROM } from '../../program/program.ts';
import type { Boundary, FailureReport } from '../libraries/test-library.ts';

const NOT_TEXT = /[^\P{Cc}\t\n\r]/u;

/**
 * An assertion reads its inline data through the stack and the test's bank. If either is lost, the assertion reports
 * garbage, so this returns a report of the cause instead.
 */
export function explainLostStackOrBank(
  report: FailureReport,
  machine: Machine,
  test?: Boundary,
): FailureReport {
  if (report.kind !== 'assertion') return report;
  if (machine.siteOf(machine.sp) < OUTSIDE_ROM) {
    const sp = hex(machine.sp, machine.cpuSpec.addressBits);
    return { kind: 'crash', message: `The stack pointer is in ROM, at ${sp}` };
  }
  // A routine may rightly assert while it has another bank mapped.
  if (test && machine.siteOf(test.address) !== test.site && NOT_TEXT.test(report.message))
    return { kind: 'crash', message: `Bank ${test.bank}, which holds the test, was switched away` };
  return report;
}
