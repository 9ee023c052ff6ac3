import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Directive } from '../arguments.ts';
import { CONTROLS } from '../lines.ts';
import { arrayDirectives } from './arrays.ts';
import { dataDirectives } from './data.ts';
import { definitionDirectives } from './definitions.ts';
import { fileDirectives } from './files.ts';
import { generatedDataDirectives } from './generated-data.ts';
import { headerDirectives } from './header.ts';
import { layoutDirectives } from './layout.ts';
import { mapDirectives } from './maps.ts';
import { messageDirectives } from './messages.ts';
import { placementDirectives } from './placement.ts';
import { refusal } from './refused.ts';
import { sectionDirectives } from './sections.ts';
import { structDataDirectives } from './struct-data.ts';
import { textDirectives } from './text.ts';

let table: Map<string, Directive> | undefined;

/** Made on first use, because the families and the parser import each other. */
function directives(): Map<string, Directive> {
  return (table ??= new Map(
    [
      arrayDirectives,
      dataDirectives,
      definitionDirectives,
      fileDirectives,
      generatedDataDirectives,
      headerDirectives,
      layoutDirectives,
      mapDirectives,
      messageDirectives,
      placementDirectives,
      sectionDirectives,
      structDataDirectives,
      textDirectives,
    ].flatMap((family) => Object.entries(family())),
  ));
}

/** `name` is in lower case, without its dot. */
export function findDirective(name: string): Directive | undefined {
  return directives().get(name);
}

/** `written` is as in the source, with its dot. */
export function unknownDirective(written: string): SourceError {
  const known = [...directives().keys(), ...CONTROLS.keys()].map((name) => `.${name}`);
  return new SourceError(
    refusal(written.toLowerCase()) ?? `Unknown directive "${written}".${didYouMean(written, known)}`,
  );
}
