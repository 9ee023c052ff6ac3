/** Reads the symbols of an ELF file, with the lines, types and locals of its DWARF debug data. */
import { UserError } from '../../../shared/diagnostics.ts';
import { unlessDamaged } from '../elf/byte-reader.ts';
import { Attribute, LANGUAGE_ASSEMBLY } from '../elf/dwarf/constants.ts';
import { readDefinitions } from '../elf/dwarf/definitions.ts';
import { readUnits, type Entry } from '../elf/dwarf/entries.ts';
import type { DebugSections } from '../elf/dwarf/forms.ts';
import { readLineSequences, type LineSequence } from '../elf/dwarf/line-table.ts';
import { TypeReader } from '../elf/dwarf/types.ts';
import { isElf, MAX_ELF_BYTES, readSymbols, sectionBytes, type ElfFile } from '../elf/elf-file.ts';
import { addNames } from '../elf/names.ts';
import { holds, placeElf, type PlacedElf } from '../elf/rom-layout.ts';
import { SectionFinder } from '../elf/section-finder.ts';
import { isInBankWindow, P_BANK_SIZE } from '../neogeo-map.ts';
import type { NamedBytes } from '../zip.ts';
import { emptySymbolFile, type SymbolContext, type SymbolFile, type SymbolFormat } from './symbol-file.ts';

/** gcc records its options in each unit. Debian's makes 68020 code unless it is told otherwise. */
const LATER_CPU = /-m(?:cpu=|arch=)?(680[2-6]0|cpu32)\b/;
const ASSEMBLY_SOURCE = /\.(s|asm|68k|inc)$/i;

type Report = (reason: string) => void;

function debugSectionsOf(elf: ElfFile, reportIn: (part: string) => Report): DebugSections {
  const cache = new Map<string, Uint8Array>();
  return (name) => {
    if (!cache.has(name)) {
      const section = elf.sections.find((each) => [`.debug_${name}`, `.zdebug_${name}`].includes(each.name));
      const bytes = section && unlessDamaged(() => sectionBytes(elf, section), reportIn(section.name));
      cache.set(name, bytes ?? new Uint8Array());
    }
    return cache.get(name)!;
  };
}

function producerOf(unit?: Entry): string {
  return (
    unlessDamaged(
      () => unit?.text(Attribute.producer),
      () => {},
    ) ?? ''
  );
}

function addLines(file: SymbolFile, { unit, start, end, rows }: LineSequence, finder: SectionFinder): void {
  const section = finder.sectionOf(start, end - start, unit);
  if (!section) return;
  // vasm gives each instruction a row of its own, and none to the data that follows it.
  const isOneInstruction = producerOf(unit).startsWith('vasm');
  const isAssembly = unit?.constant(Attribute.language) === LANGUAGE_ASSEMBLY;
  for (const { path, line, start: address, end: next } of rows) {
    if (!holds(section, address, next - address)) continue;
    if (!file.sources.has(path))
      file.sources.set(path, { path, isCompiled: !isAssembly && !ASSEMBLY_SOURCE.test(path) });
    file.lines.push({
      bank: section.bank,
      address,
      source: path,
      line,
      ...(!isOneInstruction && { size: next - address }),
    });
  }
}

function addSections(file: SymbolFile, { sections }: PlacedElf): void {
  for (const { name, bank, address, size, bytes, romOffset } of sections) {
    const runsInRom = address < P_BANK_SIZE || isInBankWindow(address);
    if (!runsInRom) file.ramSections.push({ name, bank, address, size });
    if (romOffset === undefined) continue;
    if (runsInRom)
      file.sections.push({ name, bank, address, size, romOffset, bankOffset: romOffset % P_BANK_SIZE });
    if (runsInRom || romOffset < P_BANK_SIZE)
      file.contents.push({ bank, address: runsInRom ? address : romOffset, bytes });
  }
}

function parse(input: NamedBytes, context: SymbolContext): SymbolFile {
  const placed = placeElf(input, context.rom);
  if (context.system !== 'neogeo')
    throw new UserError(
      `${input.name} is an ELF file for the 68000, so it is not from the same build as this ROM.`,
    );
  const file = emptySymbolFile();
  const warnings = new Set<string>();
  const reportIn =
    (part: string): Report =>
    (reason) =>
      warnings.add(`${input.name}: part of ${part} is left out, because ${reason}.`);
  const reportInfo = reportIn('.debug_info');

  const symbols =
    unlessDamaged(() => readSymbols(placed.elf, reportIn('.symtab')), reportIn('.symtab')) ?? [];
  const debugSections = debugSectionsOf(placed.elf, reportIn);
  const units = readUnits(debugSections, reportInfo);
  const types = new TypeReader(input.name.replace(/.*[\\/]/, ''));
  const definitions = readDefinitions(units, types, reportInfo);
  const finder = new SectionFinder(placed, symbols, definitions);

  addSections(file, placed);
  for (const sequence of readLineSequences(debugSections, units, reportIn('.debug_line')))
    addLines(file, sequence, finder);
  addNames(file, { symbols, definitions, finder }, context);
  for (const [key, readMembers] of types.structs())
    file.structs.set(key, unlessDamaged(readMembers, reportInfo) ?? []);

  const laterCpu = units.map((unit) => LATER_CPU.exec(producerOf(unit))?.[1]).find(Boolean);
  if (laterCpu)
    warnings.add(
      `${input.name} has code for the ${laterCpu}, which the Neo Geo's 68000 may not run. Compile with -m68000.`,
    );
  if (finder.metAmbiguousBank)
    warnings.add(
      `${input.name}: some lines or names are left out, because it does not tell which bank they are in.`,
    );
  if (symbols.length === 0 && units.length === 0)
    warnings.add(
      `${input.name} has been stripped of its names and lines. Link it without -s, and do not run strip on it.`,
    );
  else if (file.lines.length === 0)
    warnings.add(`${input.name} has no source lines. Build it with gcc's -g, or vasm's -dwarf=3.`);
  file.warnings.push(...warnings);
  return file;
}

export const elfSymbols: SymbolFormat = {
  extensions: ['.elf'],
  recognises: isElf,
  maxBytes: MAX_ELF_BYTES,
  parse,
};
