import { SourceError } from '../core/errors.ts';
import { didYouMeanMacro } from '../core/suggest.ts';
import { z80Mnemonics } from '../z80/encoder.ts';
import { compileAssignment } from './directives/definitions.ts';
import { findDirective, unknownDirective } from './directives/index.ts';
import { refusal } from './directives/refused.ts';
import { compileInstruction, isMnemonic } from './instructions.ts';
import { defineLabel } from './labels.ts';
import { compileMacroCall, type MacroCall } from './macro-syntax.ts';
import { findMacro } from './macros.ts';
import type { Name } from './names.ts';
import type { ParseCache } from './parse-cache.ts';
import { Parser } from './parser.ts';
import type { Template } from './templates.ts';
import type { Unit } from './unit.ts';
import type { Statement } from './values.ts';
import { LABEL_TEXT, readWord } from './words.ts';

const DIRECTIVE = /\.\w+(?![\w.:\\{])/y;
/** Most lines start with one, and need no parser for it. */
const PLAIN_WORD = /^[\w@][\w.@]*(?=[\s:]|$)/;
const ARGUMENT = /\\([1-9]\d*)/g;

export function compileStatement(cache: ParseCache, text: string): Statement {
  // A template remembers its last result, which is of most use when one macro has it to itself.
  if (text.includes('\\')) return compile(cache, text);
  let statement = cache.statements.get(text);
  if (statement === undefined) cache.statements.set(text, (statement = compile(cache, text)));
  return statement;
}

/** Runs what follows a directive on its line. Only a block's own line, a directive or an instruction may. */
export function runRest(unit: Unit, text: string): void {
  if (unit.block?.read(text)) return;
  if (text[0] === ',' || text[0] === '=') return unit.warn(`"${text}" is ignored, as it is by WLA DX.`);
  const word = /^[^\s(]*/.exec(text)![0];
  if (word[0] !== '.' && !isMnemonic(word) && !findMacro(unit, unit.names.get(word))) {
    throw new SourceError(`Expected the end of the line, but found "${text}".`);
  }
  compileStatement(unit.build.cache, text)(unit);
}

function compile(cache: ParseCache, text: string): Statement {
  if (text === ':') return () => undefined;
  const plain = PLAIN_WORD.exec(text)?.[0];
  if (plain !== undefined) return compileAfterName(cache, cache.names.get(plain), text, plain.length);
  const parser = new Parser(cache.names, text);
  const { cursor } = parser;
  const directiveName = text[0] === '.' ? cursor.take(DIRECTIVE) : null;
  if (directiveName !== null) {
    const directive = findDirective(directiveName.slice(1).toLowerCase());
    if (!directive) return compileDottedWord(parser, directiveName);
    const statement = directive(parser);
    return cursor.atEnd() ? statement : followedBy(statement, cursor.rest());
  }

  const word = readWord(parser, LABEL_TEXT);
  if (!word) throw cursor.unexpected('a label, an instruction, a macro or a directive');
  if (word.constant === null) return compileAfterTemplate(cache, parser, word);
  return compileAfterName(cache, cache.names.get(word.constant), text, cursor.position);
}

function followedBy(statement: Statement, rest: string): Statement {
  return (unit) => {
    statement(unit);
    runRest(unit, rest);
  };
}

function compileAfterName(cache: ParseCache, name: Name, text: string, position: number): Statement {
  const rest = text.slice(position).trimStart();
  if (text[position] === ':') return compileLabel(cache, () => name, rest.slice(1).trimStart());
  if (rest[0] !== '=') return compileWord(cache, name, text, position);
  return compileAssignment(new Parser(cache.names, rest, 1), () => name);
}

function compileAfterTemplate(cache: ParseCache, parser: Parser, word: Template): Statement {
  const { cursor } = parser;
  const { text, position } = cursor;
  const name = (unit: Unit): Name => word.name(unit);
  if (cursor.current() === ':') return compileLabel(cache, name, text.slice(position + 1).trimStart());
  if (cursor.accept('=')) return compileAssignment(parser, name);

  // A macro argument may stand for a mnemonic, a macro or a label.
  const compiled = new Map<Name, Statement>();
  return (unit) => {
    const head = word.name(unit);
    if (!compiled.has(head)) {
      const isWholeStatement = /^[^\\]*\s[^\\]*$/.test(head.text);
      compiled.set(
        head,
        isWholeStatement
          ? compileStatement(cache, head.text.trim() + text.slice(position))
          : compileWord(cache, head, text, position),
      );
    }
    compiled.get(head)!(unit);
  };
}

/** A macro's name may start with a dot. */
function compileDottedWord(parser: Parser, text: string): Statement {
  const name = parser.names.get(text);
  let call: MacroCall | undefined;
  return (unit) => {
    const macro = findMacro(unit, name);
    if (!macro) {
      const error = unknownDirective(text);
      if (parser.cursor.text !== text || refusal(text.toLowerCase())) throw error;
      unit.warn(`${error.message} It is taken as a label, as it is by WLA DX.`);
      return void defineLabel(unit, name);
    }
    (call ??= compileMacroCall(new Parser(parser.names, parser.cursor.text, text.length)))(unit, macro);
  };
}

function compileLabel(cache: ParseCache, name: (unit: Unit) => Name, rest: string): Statement {
  if (rest === '') return (unit) => void defineLabel(unit, name(unit));
  let next: Statement | undefined;
  return (unit) => {
    defineLabel(unit, name(unit));
    (next ??= compileStatement(cache, rest))(unit);
  };
}

/** A first word without a colon is an instruction if it can be, else a macro if there is one, else a label. */
function compileWord(cache: ParseCache, name: Name, text: string, position: number): Statement {
  const rest = text.slice(position).trimStart();
  if (!isMnemonic(name.text)) return compileCallOrLabel(cache, name, text, position, rest);
  const invalid: Statement = (unit) => {
    if (rest === '' && unit.line.isIndented && !findMacro(unit, name)) {
      unit.warn(`"${name.text}" has no operands, so it is taken as a label.`);
    }
    if (findMacro(unit, name) || rest[0] === '.' || rest === '') {
      return compileCallOrLabel(cache, name, text, position, rest)(unit);
    }
    throw new SourceError(`The Z80 has no "${name.text}" with the operands "${rest}".`);
  };
  if (rest[0] === '.') return invalid;
  if (!rest.includes('\\')) return compileInstruction(cache.names, name.text, rest) ?? invalid;

  // In an instruction, and only there, a string argument is source text.
  const positions = [...rest.matchAll(ARGUMENT)].map((match) => Number(match[1]));
  const variants = new Map<string, Statement>();
  return (unit) => {
    const argument = (number: number): unknown => unit.expansion?.values[number - 1 + unit.expansion.shifted];
    let operands = rest;
    if (positions.some((number) => typeof argument(number) === 'string')) {
      operands = rest.replace(/\\([1-9]\d*)(?!\d|\.length)/g, (escape, number) => {
        const value = argument(Number(number));
        return typeof value === 'string' ? value : escape;
      });
    }
    let variant = variants.get(operands);
    if (!variant)
      variants.set(
        operands,
        (variant = compileInstruction(cache.names, name.text, operands.trim()) ?? invalid),
      );
    variant(unit);
  };
}

function compileCallOrLabel(
  cache: ParseCache,
  name: Name,
  text: string,
  position: number,
  rest: string,
): Statement {
  let call: MacroCall | undefined;
  let tail = '';
  return (unit) => {
    const macro = findMacro(unit, name);
    if (macro === undefined) return runBareLabel(unit, name, rest);
    if (call === undefined) {
      const parser = new Parser(cache.names, text, position);
      call = compileMacroCall(parser);
      tail = parser.cursor.rest();
    }
    call(unit, macro);
    if (tail !== '') runRest(unit, tail);
  };
}

function runBareLabel(unit: Unit, name: Name, rest: string): void {
  const next = /^[^\s(]*/.exec(rest)![0];
  const isStatement = /^[.\\]|:/.test(next) || isMnemonic(next) || findMacro(unit, unit.names.get(next));
  if (rest !== '' && (!isStatement || rest[0] === '"')) throw unknownWord(unit, name.text, next);
  const label = defineLabel(unit, name);
  if (name.kind === 'global')
    unit.build.bareLabels.add({ text: name.text, name, frame: label.frame, isAlone: rest === '' });
  if (rest !== '') compileStatement(unit.build.cache, rest)(unit);
  else if (unit.line.isIndented && name.kind === 'global') unit.indentedBareLabels.push(label);
}

function unknownWord(unit: Unit, word: string, next: string): SourceError {
  if (/^equ$/i.test(next))
    return new SourceError(`WLA DX source defines a value with ".define ${word} VALUE".`);
  // A word at the start of a line is likely to be a label, and then the one after it is the unknown one.
  const isLabel = !unit.line.isIndented && /^(\++|-+|__|[_@].*)$/.test(word);
  const unknown = isLabel ? next : word;
  const known = [...unit.names.spellings((name) => name.macro), ...z80Mnemonics().keys()];
  const suggestion = findDirective(unknown.toLowerCase())
    ? ` Did you mean ".${unknown}"?`
    : didYouMeanMacro(unknown, known);
  return new SourceError(`Unknown instruction or macro "${unknown}".${suggestion}`);
}
