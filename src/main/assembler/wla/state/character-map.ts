import { identityCharset } from '../../core/bytes.ts';

/** The `.asciitable` in force. */
export class CharacterMap {
  codes = identityCharset();
}
