import { constants, deflateRawSync } from 'node:zlib';
import type { Request } from '../../../shared/api/index.ts';
import type { PlayPosition } from '../../../shared/api/play.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { parseInput } from '../../../shared/input-file.ts';
import type { Region } from '../../../shared/systems.ts';
import type { Program } from '../../program/program.ts';
import { serve } from '../workers/serve.ts';
import { LiveMachine } from './live-machine.ts';
import { outcomeOfPlay, type OutcomeRequest, type PlayOutcome } from './play-outcome.ts';

interface OpenRequest {
  program: Program;
  region: Region;
  input: string;
  frame: number;
}

let live: LiveMachine | undefined;

function liveAt(frame: number): LiveMachine {
  if (!live) throw new UserError('No game is being played. Open one with play.open first.');
  live.seek(frame);
  return live;
}

function positionOf({ frame, machine }: LiveMachine): PlayPosition {
  const { width, height, rgba } = machine.renderScreen();
  // The copy is a plain array of the exact size. A Buffer would take all of its backing store along.
  const deflated = new Uint8Array(deflateRawSync(rgba, { level: constants.Z_BEST_SPEED }));
  return { frame, picture: { width, height, deflated } };
}

const api = {
  open({ program, region, input, frame }: OpenRequest): PlayPosition {
    live = new LiveMachine(program, region, parseInput(input, program.system), live);
    return positionOf(liveAt(frame));
  },

  seek: (frame: number): PlayPosition => positionOf(liveAt(frame)),

  advance({ from, frames, held, breakpoints }: Request<'play.advance'>): PlayPosition {
    const played = liveAt(from);
    const hit = played.advance({ frames, held }, breakpoints);
    return { ...positionOf(played), ...(hit !== undefined && { hit }) };
  },

  outcome: (request: OutcomeRequest): PlayOutcome => outcomeOfPlay(request, live),
};

export type PlayWorkerApi = typeof api;
serve(api);
