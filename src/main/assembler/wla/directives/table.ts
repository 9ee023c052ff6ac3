import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import { CONTROLS } from '../state/lines.ts';
import type { Directive, DirectiveTable } from '../statements/directive.ts';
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
import { sectionDirectives } from './sections.ts';
import { structDataDirectives } from './struct-data.ts';
import { textDirectives } from './text.ts';
import { whyUnsupported } from './unsupported.ts';

const FAMILIES = [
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
];
const BY_NAME = new Map<string, Directive>(FAMILIES.flatMap((family) => Object.entries(family())));

export const DIRECTIVES: DirectiveTable = {
  find: (name) => BY_NAME.get(name),
  isUnsupported: (written) => whyUnsupported(written.toLowerCase()) !== undefined,
  errorFor(written) {
    const known = [...BY_NAME.keys(), ...CONTROLS.keys()].map((name) => `.${name}`);
    return new SourceError(
      whyUnsupported(written.toLowerCase()) ?? `Unknown directive "${written}".${didYouMean(written, known)}`,
    );
  },
};
