import { accessSync } from 'node:fs';
import type { RunSettings } from '../../../shared/results.ts';
import { fileError } from '../../program/files.ts';
import type { Program } from '../../program/program.ts';
import { attemptSuite } from '../pipeline/attempt-suite.ts';
import { findSuites } from '../pipeline/find-suites.ts';
import { screenAfter, testScreen } from '../pipeline/screen.ts';
import { serve } from '../workers/serve.ts';
import { buildAndRun } from './build-and-run.ts';

const api = {
  buildAndRun,
  attemptSuite,

  findSuites(path: string): string[] {
    try {
      accessSync(path);
    } catch (error) {
      throw fileError('read', path, error);
    }
    return findSuites(path);
  },

  screen: ({ program, settings, test }: { program: Program; settings: RunSettings; test: number }) =>
    testScreen(program, settings, test),

  screenAfter: ({ program, settings, frames }: { program: Program; settings: RunSettings; frames: number }) =>
    screenAfter(program, settings, frames),
};

export type PipelineApi = typeof api;
serve(api);
