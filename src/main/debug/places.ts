/** Describes sites and moments by the user's labels and source lines. */
import type { CodePlace, Execution, Moment } from '../../shared/debug.ts';
import { hex } from '../../shared/format.ts';
import type { Instruction } from '../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../program/program.ts';
import { Owner } from '../runner/code-owners.ts';
import type { Playhead } from './playhead.ts';
import type { Replay } from '../runner/replay/replay.ts';

/** These are the parts of a replay that it takes to name a place. */
export type PlaceContext = Pick<Replay, 'labels' | 'owners' | 'harness'>;

export function placeOf({ labels, owners, harness }: PlaceContext, site: Site): CodePlace {
  const nearest = labels.enclosing(site);
  // Outside the ROM a label only names its own 64 KB, or a variable would name the system ROM far above it.
  const memoryOf = (at: Site): number => (at < OUTSIDE_ROM ? 0 : at >> 16);
  const label = nearest && memoryOf(nearest.site) === memoryOf(site) ? nearest : undefined;
  const distance = site - (label?.site ?? 0);
  const location = owners.userLocationAt(site) ?? owners.sources.locationOf(owners.sources.frameAt(site));
  // A site's bank may no longer be mapped, so the address comes from the label.
  const address = site >= OUTSIDE_ROM ? site - OUTSIDE_ROM : (label?.address ?? 0) + distance;
  return {
    address: harness.machine.siteOf(harness.machine.pc) === site ? harness.machine.pc : address,
    ...(label && { label: distance === 0 ? label.name : `${label.name}+${distance}` }),
    ...(location && { location }),
  };
}

export function routineName(replay: Replay, entry: Site): string {
  const mock = replay.library?.mocks.find(({ site }) => site === entry);
  const name = mock?.name ?? replay.labels.at(entry)?.name;
  if (name) return name;
  const { label, address } = placeOf(replay, entry);
  // A handler at an unlabelled vector is not part of the routine before it, so it goes by its address.
  return (
    (replay.labels.containing(entry) && label) ?? hex(address, replay.harness.machine.cpuSpec.addressBits)
  );
}

/** For a site in the expansion of a test library macro, returns the macro that the user's line calls. */
export function libraryMacroAt({ owners }: Replay, site: Site): string | undefined {
  if (owners.ownerOf(site) !== Owner.inline) return undefined;
  const location = owners.userLocationAt(site);
  return owners.sources
    .macroStack(owners.sources.frameAt(site))
    .find(({ file, line }) => file === location?.file && line === location.line)?.macro;
}

/** Disassembles one instruction, and names its operands by the labels of the banks that are mapped now. */
export function instructionAt(
  { harness: { machine }, labels }: PlaceContext,
  address: number,
  read = (byte: number): number => machine.peek(byte),
): Instruction {
  const { target } = machine.cpuSpec.disassemble(read, address);
  const nameOf = (operand: number): string | undefined => {
    const site = machine.siteOf(operand);
    const variable = site >= OUTSIDE_ROM ? labels.containing(site) : undefined;
    if (variable && variable.site < site) return `${variable.name}+${site - variable.site}`;
    // A small number is far more often a count than the address of a vector.
    return operand < 0x100 && operand !== target ? undefined : labels.at(site)?.name;
  };
  return machine.cpuSpec.disassemble(read, address, nameOf);
}

/** Describes the instruction at a moment, and leaves the playhead at that moment. */
export function executionAt(playhead: Playhead, wanted: Moment): Execution {
  const moment = playhead.seek(wanted);
  const { replay, site, machine } = playhead;
  return {
    moment,
    text: libraryMacroAt(replay, site) ?? instructionAt(replay, machine.pc).text,
    ...placeOf(replay, site),
  };
}
