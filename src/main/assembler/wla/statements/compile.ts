import { SourceError } from '../../core/errors.ts';
import { didYouMeanMacro } from '../../core/suggest.ts';
import { z80Mnemonics } from '../../z80/encoder.ts';
import { Parser } from '../expressions/parser.ts';
import { LABEL_TEXT, readWord } from '../expressions/words.ts';
import { findMacro } from '../state/macros.ts';
import type { ParseCache } from '../state/parse-cache.ts';
import type { Unit } from '../state/unit.ts';
import { defineLabel } from '../values/labels.ts';
import type { Name } from '../values/names.ts';
import type { Template } from '../values/templates.ts';
import type { Statement } from '../values/values.ts';
import { compileAssignment } from './assignments.ts';
import type { DirectiveTable } from './directive.ts';
import { compileInstruction, isMnemonic } from './instructions.ts';
import { compileMacroCall, type MacroCall } from './macro-syntax.ts';

const DIRECTIVE = /\.\w+(?![\w.:\\{])/y;
/** Most lines start with a plain word, which can be read without making a parser. */
const PLAIN_WORD = /^[\w@][\w.@]*(?=[\s:]|$)/;
const ARGUMENT = /\\([1-9]\d*)/g;

/** Compiling a statement needs this. A cached statement keeps it, so it must hold nothing of one build. */
interface Compiler extends Pick<ParseCache, 'names' | 'statements'> {
  directives: DirectiveTable;
}

export function compileStatement(compiler: Compiler, text: string): Statement {
  // A statement with macro arguments is not shared, because its templates cache their last result for one macro.
  if (text.includes('\\')) return compile(compiler, text);
  let statement = compiler.statements.get(text);
  if (statement === undefined) compiler.statements.set(text, (statement = compile(compiler, text)));
  return statement;
}

/**
 * Runs what follows a directive on its line, which must be part of a block, a directive, an instruction or a macro
 * call.
 */
export function runRest(unit: Unit, text: string): void {
  if (unit.block?.read(text)) return;
  if (text[0] === ',' || text[0] === '=') return unit.warn(`"${text}" is ignored, as it is by WLA DX.`);
  const word = /^[^\s(]*/.exec(text)![0];
  if (word[0] !== '.' && !isMnemonic(word) && !findMacro(unit, unit.names.get(word))) {
    throw new SourceError(`Expected the end of the line, but found "${text}".`);
  }
  unit.compile(text)(unit);
}

function compile(compiler: Compiler, text: string): Statement {
  if (text === ':') return () => undefined;
  const plain = PLAIN_WORD.exec(text)?.[0];
  if (plain !== undefined) return compileAfterName(compiler, compiler.names.get(plain), text, plain.length);
  const parser = new Parser(compiler.names, text);
  const { cursor } = parser;
  const directiveName = text[0] === '.' ? cursor.take(DIRECTIVE) : null;
  if (directiveName !== null) {
    const directive = compiler.directives.find(directiveName.slice(1).toLowerCase());
    if (!directive) return compileDottedWord(compiler, parser, directiveName);
    const statement = directive(parser);
    return cursor.atEnd() ? statement : followedBy(statement, cursor.rest());
  }

  const word = readWord(parser, LABEL_TEXT);
  if (!word) throw cursor.unexpected('a label, an instruction, a macro or a directive');
  if (word.constant === null) return compileAfterTemplate(compiler, parser, word);
  return compileAfterName(compiler, compiler.names.get(word.constant), text, cursor.position);
}

function followedBy(statement: Statement, rest: string): Statement {
  return (unit) => {
    statement(unit);
    runRest(unit, rest);
  };
}

function compileAfterName(compiler: Compiler, name: Name, text: string, position: number): Statement {
  const rest = text.slice(position).trimStart();
  if (text[position] === ':') return compileLabel(compiler, () => name, rest.slice(1).trimStart());
  if (rest[0] !== '=') return compileWord(compiler, name, text, position);
  return compileAssignment(new Parser(compiler.names, rest, 1), () => name);
}

function compileAfterTemplate(compiler: Compiler, parser: Parser, word: Template): Statement {
  const { cursor } = parser;
  const { text, position } = cursor;
  const name = (unit: Unit): Name => word.name(unit);
  if (cursor.current() === ':') return compileLabel(compiler, name, text.slice(position + 1).trimStart());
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
          ? compileStatement(compiler, head.text.trim() + text.slice(position))
          : compileWord(compiler, head, text, position),
      );
    }
    compiled.get(head)!(unit);
  };
}

/** A macro's name may start with a dot. */
function compileDottedWord({ directives }: Compiler, parser: Parser, text: string): Statement {
  const name = parser.names.get(text);
  let call: MacroCall | undefined;
  return (unit) => {
    const macro = findMacro(unit, name);
    if (!macro) {
      const error = directives.errorFor(text);
      if (parser.cursor.text !== text || directives.isUnsupported(text)) throw error;
      unit.warn(`${error.message} It is taken as a label, as it is by WLA DX.`);
      return void defineLabel(unit, name);
    }
    (call ??= compileMacroCall(new Parser(parser.names, parser.cursor.text, text.length)))(unit, macro);
  };
}

function compileLabel(compiler: Compiler, name: (unit: Unit) => Name, rest: string): Statement {
  if (rest === '') return (unit) => void defineLabel(unit, name(unit));
  let next: Statement | undefined;
  return (unit) => {
    defineLabel(unit, name(unit));
    (next ??= compileStatement(compiler, rest))(unit);
  };
}

/** A first word without a colon is an instruction if it can be, else a macro if there is one, else a label. */
function compileWord(compiler: Compiler, name: Name, text: string, position: number): Statement {
  const rest = text.slice(position).trimStart();
  if (!isMnemonic(name.text)) return compileCallOrLabel(compiler, name, text, position, rest);
  const invalid: Statement = (unit) => {
    if (rest === '' && unit.line.isIndented && !findMacro(unit, name)) {
      unit.warn(`"${name.text}" has no operands, so it is taken as a label.`);
    }
    if (findMacro(unit, name) || rest[0] === '.' || rest === '') {
      return compileCallOrLabel(compiler, name, text, position, rest)(unit);
    }
    throw new SourceError(`The Z80 has no "${name.text}" with the operands "${rest}".`);
  };
  if (rest[0] === '.') return invalid;
  if (!rest.includes('\\')) return compileInstruction(compiler.names, name.text, rest) ?? invalid;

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
        (variant = compileInstruction(compiler.names, name.text, operands.trim()) ?? invalid),
      );
    variant(unit);
  };
}

function compileCallOrLabel(
  compiler: Compiler,
  name: Name,
  text: string,
  position: number,
  rest: string,
): Statement {
  let call: MacroCall | undefined;
  let tail = '';
  return (unit) => {
    const macro = findMacro(unit, name);
    if (macro === undefined) return runBareLabel(compiler, unit, name, rest);
    if (call === undefined) {
      const parser = new Parser(compiler.names, text, position);
      call = compileMacroCall(parser);
      tail = parser.cursor.rest();
    }
    call(unit, macro);
    if (tail !== '') runRest(unit, tail);
  };
}

function runBareLabel(compiler: Compiler, unit: Unit, name: Name, rest: string): void {
  const next = /^[^\s(]*/.exec(rest)![0];
  const isStatement = /^[.\\]|:/.test(next) || isMnemonic(next) || findMacro(unit, unit.names.get(next));
  if (rest !== '' && (!isStatement || rest[0] === '"')) throw unknownWord(compiler, unit, name.text, next);
  const label = defineLabel(unit, name);
  if (name.kind === 'global')
    unit.build.bareLabels.add({ text: name.text, name, frame: label.frame, isAlone: rest === '' });
  if (rest !== '') unit.compile(rest)(unit);
  else if (unit.line.isIndented && name.kind === 'global') unit.indentedBareLabels.push(label);
}

function unknownWord({ directives }: Compiler, unit: Unit, word: string, next: string): SourceError {
  if (/^equ$/i.test(next))
    return new SourceError(`WLA DX source defines a value with ".define ${word} VALUE".`);
  // A word at the start of a line is likely to be a label, and then the one after it is the unknown one.
  const isLabel = !unit.line.isIndented && /^(\++|-+|__|[_@].*)$/.test(word);
  const unknown = isLabel ? next : word;
  const known = [...unit.names.namesWhere((name) => name.macro), ...z80Mnemonics().keys()];
  const suggestion = directives.find(unknown.toLowerCase())
    ? ` Did you mean ".${unknown}"?`
    : didYouMeanMacro(unknown, known);
  return new SourceError(`Unknown instruction or macro "${unknown}".${suggestion}`);
}
