/**
 * Most games lay out their RAM with `.enum`, whose members are only definitions to WLA DX. This file picks the enums
 * that are variables, and makes labels of their members, so that every tool names them as it does a `.ramsection`'s.
 */
import { displayText } from '../../../program/encoding.ts';
import type { Label } from '../../../program/program.ts';
import type { AddressMap } from '../../../program/symbols/address-maps.ts';
import type { Build, EnumMember } from '../state/build.ts';

const ADDRESS_SPACE = 0x10000;

/**
 * An enum at $C000 may also list VDP commands for colour RAM, and one above the work RAM may list any 16-bit codes.
 * An instruction that reads or writes a member as `(name)` settles that the enum is variables. Without one, the enum
 * must lie in the work RAM proper, on bytes that no settled enum has.
 */
export function enumVariables(build: Build, { workRam, ramSiteOf }: AddressMap, labels: Label[]): Label[] {
  const isInRam = ({ address, size }: EnumMember): boolean =>
    address >= workRam.start && address < ADDRESS_SPACE && address + size <= ADDRESS_SPACE;
  const isAccessed = (members: EnumMember[]): boolean => members.some(({ name }) => build.accessed.has(name));
  const enums = build.enums.filter((members) => members.length > 0 && members[0].address >= workRam.start);
  if (enums.length === 0) return [];

  const firstSite = ramSiteOf(workRam.start);
  const taken = new Uint8Array(workRam.size);
  const bytesOf = ({ address, size }: Pick<Label, 'address' | 'size'>): Uint8Array => {
    const offset = ramSiteOf(address) - firstSite;
    return taken.subarray(offset, offset + Math.max(size, 1));
  };
  const isFree = (member: EnumMember): boolean => !bytesOf(member).includes(1);

  // A `.ramsection` keeps its own names where an enum lies over it.
  for (const label of labels) if (label.site >= firstSite && label.size > 0) bytesOf(label).fill(1);
  const settled = enums.filter(isAccessed).flat().filter(isInRam).filter(isFree);
  for (const member of settled) bytesOf(member).fill(1);
  const likely = enums
    .filter((members) => !isAccessed(members) && members[0].address < workRam.start + workRam.size)
    .map((members) => members.filter(isInRam))
    .filter((members) => members.every(isFree))
    .flat();

  const names = new Set(labels.map(({ name }) => name));
  return [...settled, ...likely].flatMap(({ name: { text }, address, size }): Label[] => {
    const name = displayText(text);
    // The source may have redefined the name since, and each object of a link file may include the same enum.
    if (build.definitions.get(text) !== address || names.has(name)) return [];
    names.add(name);
    return [{ name, bank: 0, address, site: ramSiteOf(address), size }];
  });
}
