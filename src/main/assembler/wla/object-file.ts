import { byteText } from '../../program/encoding.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { FatalError } from '../core/errors.ts';
import { closest } from '../core/suggest.ts';
import { runFile } from './directives/files.ts';
import { DIRECTIVES } from './directives/table.ts';
import { optionNumber } from './expressions/numbers.ts';
import type { Build } from './state/build.ts';
import { closeSection, openAbsoluteSection } from './state/sections.ts';
import { Unit } from './state/unit.ts';
import { createInterpreter } from './statements/interpreter.ts';
import { toOperand, type Label } from './values/labels.ts';
import type { Name } from './values/names.ts';
import { unwrapAddress } from './values/values.ts';

export interface ObjectSource {
  /** The path is absolute. */
  path: string;
  /** A library has this, to set its bank and slot. */
  placeLibrary?(unit: Unit): void;
}

/** Assembles one source file, with its includes, into the build's sections. */
export function assembleObject(build: Build, { path, placeLibrary }: ObjectSource): Unit {
  const unit = new Unit(build, createInterpreter(build.cache, DIRECTIVES));
  const firstReference = build.references.length;
  unit.names.reset();
  for (const [name, text] of Object.entries(build.workspace.options.defines ?? {})) {
    const value = text === '' ? 0 : (optionNumber(text) ?? byteText(text.replace(/^"(.*)"$/s, '$1')));
    unit.names.get(byteText(name)).value = value;
  }
  placeLibrary?.(unit);
  openAbsoluteSection(unit);
  runFile(unit, path, -1);

  const { block, section } = unit;
  if (block) throw new FatalError(`This ${block.opener} has no ${block.closer}.`, block.frame);
  if (section.type !== 'absolute')
    throw new FatalError(`Section "${section.name}" has no .ends.`, section.frame);
  closeSection(unit);
  exportDefinitions(unit);
  recordDefinitions(unit, firstReference);
  warnOfSuspiciousLabels(unit);
  return unit;
}

function exportDefinitions(unit: Unit): void {
  const { exports, workspace } = unit.build;
  for (const [name, frame] of unit.exported) {
    const { value } = name;
    if (value === undefined || typeof value === 'string') {
      if (name.label) continue;
      workspace.diagnostics.warn(`"${name.text}" is not defined as a number, so it is not exported.`, frame);
    } else if (typeof value === 'number' && (exports.get(name) ?? value) !== value) {
      workspace.diagnostics.error(`Another file exports "${name.text}" with a different value.`, frame);
    } else {
      exports.set(name, toOperand(unit, value));
    }
  }
}

/** The next file starts with no definitions, so what the linker needs of this one's is kept now. */
function recordDefinitions({ build, names }: Unit, firstReference: number): void {
  const { references, definitions } = build;
  // An alias adds a reference, which this loop then reaches too.
  for (let index = firstReference; index < references.length; index++) {
    const reference = references[index];
    const { name, prefix } = reference;
    const value = (prefix === '' ? undefined : names.find(prefix + name.text)?.value) ?? name.value;
    if (value !== undefined) reference.define(value, references);
  }
  names.forEach((name) => {
    const { text, value, isTemporary } = name;
    if (name.label && value !== undefined) warnOfHiddenLabel(build, name, name.label);
    const number = unwrapAddress(value);
    if (typeof number === 'number' && !isTemporary) definitions.set(text, number);
  });
}

function warnOfHiddenLabel({ workspace }: Build, { text, definedAt }: Name, label: Label): void {
  const { diagnostics, frames } = workspace;
  const frame = definedAt ? frames.add(definedAt.file.index, definedAt.number, NO_FRAME, -1) : NO_FRAME;
  diagnostics.warn(
    `"${text}" is also a definition, at ${diagnostics.describe(frame)}, which is used in place of this label. Rename one of them.`,
    label.frame,
  );
}

function warnOfSuspiciousLabels({ build, names, indentedBareLabels }: Unit): void {
  if (indentedBareLabels.length === 0) return;
  const used = new Set(build.references.map(({ name }) => name));
  const macros = names.namesWhere((name) => name.macro);
  for (const { name, text, frame } of indentedBareLabels.slice(0, MAX_SUSPICIOUS_LABELS)) {
    const macro = used.has(name) ? undefined : closest(text, macros);
    if (macro === undefined) continue;
    build.workspace.diagnostics.warn(
      `"${text}" is taken as a label. Did you mean the macro "${macro}"?`,
      frame,
    );
  }
}

/** Only this many labels are checked, because each is compared with every macro. */
const MAX_SUSPICIOUS_LABELS = 200;
