import type { DirectiveTable } from '../statements/directive.ts';
import { CONDITIONALS } from './conditions.ts';
import { DATA_DIRECTIVES } from './data.ts';
import { DEFINITION_DIRECTIVES } from './definitions.ts';
import { FILE_DIRECTIVES } from './files.ts';
import { MACRO_DIRECTIVES } from './macros.ts';
import { SETTING_DIRECTIVES } from './settings.ts';
import { STRUCT_DIRECTIVES } from './structs.ts';

export const DIRECTIVES: DirectiveTable = {
  ordinary: new Map(
    Object.entries({
      ...DATA_DIRECTIVES,
      ...DEFINITION_DIRECTIVES,
      ...SETTING_DIRECTIVES,
      ...STRUCT_DIRECTIVES,
      ...MACRO_DIRECTIVES,
      ...FILE_DIRECTIVES,
    }),
  ),
  conditionals: CONDITIONALS,
};
