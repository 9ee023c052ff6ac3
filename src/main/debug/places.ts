/** Puts sites and moments into the user's terms. */
import type { CodePlace, Execution, Moment } from '../../shared/debug.ts';
import { hex } from '../../shared/format.ts';
import type { Instruction } from '../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../program/program.ts';
import { Owner } from '../runner/code-owners.ts';
import type { Playhead } from './playhead.ts';
import type { Scene } from './scene.ts';

/** As much of a scene as it takes to name a place. */
export type Surroundings = Pick<Scene, 'labels' | 'owners' | 'rig'>;

export function placeOf({ labels, owners, rig }: Surroundings, site: Site): CodePlace {
  const nearest = labels.enclosing(site);
  // Outside the ROM, a label in the work RAM says nothing of a system ROM far above it.
  const memoryOf = (at: Site): number => (at < OUTSIDE_ROM ? 0 : at >> 16);
  const label = nearest && memoryOf(nearest.site) === memoryOf(site) ? nearest : undefined;
  const distance = site - (label?.site ?? 0);
  const location = owners.userLocationAt(site) ?? owners.sources.locationOf(owners.sources.frameAt(site));
  // A site's bank may no longer be mapped, so the address comes from the label.
  const address = site >= OUTSIDE_ROM ? site - OUTSIDE_ROM : (label?.address ?? 0) + distance;
  return {
    address: rig.machine.siteOf(rig.machine.pc) === site ? rig.machine.pc : address,
    ...(label && { label: distance === 0 ? label.name : `${label.name}+${distance}` }),
    ...(location && { location }),
  };
}

export function routineName(scene: Scene, entry: Site): string {
  const mock = scene.library?.mocks.find(({ site }) => site === entry);
  const name = mock?.name ?? scene.labels.at(entry)?.name;
  if (name) return name;
  const { label, address } = placeOf(scene, entry);
  // A handler at a bare vector is no part of the routine before it.
  return (scene.labels.containing(entry) && label) ?? hex(address, scene.rig.machine.cpuSpec.addressBits);
}

/** The macro of the test library that the user's line calls, for a site in its expansion. */
export function libraryMacroAt({ owners }: Scene, site: Site): string | undefined {
  if (owners.ownerOf(site) !== Owner.inline) return undefined;
  const location = owners.userLocationAt(site);
  return owners.sources
    .macroStack(owners.sources.frameAt(site))
    .find(({ file, line }) => file === location?.file && line === location.line)?.macro;
}

/** With labels for its operands, as the banks are now mapped. */
export function instructionAt(
  { rig: { machine }, labels }: Surroundings,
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

/** Leaves the playhead there. */
export function executionAt(playhead: Playhead, wanted: Moment): Execution {
  const moment = playhead.seek(wanted);
  const { scene, site, machine } = playhead;
  return {
    moment,
    text: libraryMacroAt(scene, site) ?? instructionAt(scene, machine.pc).text,
    ...placeOf(scene, site),
  };
}
