import { accessSync } from 'node:fs';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { fileError } from '../../program/files.ts';
import { screenAfter, screenOfTest } from '../../runner/screens.ts';
import { attemptSuite } from '../pipeline/attempt-suite.ts';
import { findSuites, searchForSuites, unreadTestFiles } from '../pipeline/find-suites.ts';
import { serve } from '../workers/serve.ts';
import { buildAndRun } from './build-and-run.ts';

const api = {
  buildAndRun,
  attemptSuite,
  screenOfTest,
  screenAfter,

  findSuites(path: string): string[] {
    try {
      accessSync(path);
    } catch (error) {
      throw fileError('read', path, error);
    }
    return findSuites(path);
  },

  unreadTestFiles({ path, filesRead }: { path: string; filesRead: string[] }): SourceLocation[] {
    return unreadTestFiles(searchForSuites(path).testFiles, filesRead);
  },
};

export type PipelineApi = typeof api;
serve(api);
