import { counted } from '../../../shared/format.ts';
import { NO_FRAME } from '../../program/source-index.ts';

/** This is an error in the user's source. The code that catches it supplies the line, unless `frame` names one. */
export class SourceError extends Error {
  readonly frame: number;

  constructor(message: string, frame = NO_FRAME) {
    super(message);
    this.frame = frame;
  }
}

/** This error ends the build, because the rest of the source would give only follow-on errors. */
export class FatalError extends SourceError {}

/** Unwinds a build whose diagnostics have all been recorded. */
export class BuildStopped extends Error {}

export function requireArguments(name: string, wanted: number, given: number): void {
  if (given !== wanted)
    throw new SourceError(`${name}() takes ${counted(wanted, 'argument')}, not ${given}.`);
}
