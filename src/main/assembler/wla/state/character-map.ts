import { identityCharset } from '../../core/bytes.ts';

/** Holds the current `.asciitable`. */
export class CharacterMap {
  codes = identityCharset();
}
