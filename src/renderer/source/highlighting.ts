import { cppLanguage } from '@codemirror/lang-cpp';
import { javascriptLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { isCFile } from '../../shared/c-files.ts';
import { isScriptFile } from '../script/script-files.ts';
import { assemblyLanguage } from './assembly-language.ts';

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: 'var(--syntax-instruction)' },
    { tag: [tags.atom, tags.bool, tags.typeName], color: 'var(--syntax-register)' },
    { tag: tags.number, color: 'var(--syntax-number)' },
    { tag: [tags.string, tags.regexp], color: 'var(--syntax-string)' },
    { tag: tags.meta, color: 'var(--syntax-directive)' },
    {
      tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
      color: 'var(--syntax-directive)',
    },
    { tag: tags.comment, color: 'var(--syntax-comment)' },
    { tag: tags.labelName, fontWeight: '700' },
    { tag: tags.macroName, fontWeight: '550' },
  ]),
);

export function highlightingOf(file: string): Extension {
  if (isCFile(file)) return [cppLanguage, colours];
  if (!isScriptFile(file)) return [assemblyLanguage, colours];
  return [/ts$/i.test(file) ? typescriptLanguage : javascriptLanguage, colours];
}
