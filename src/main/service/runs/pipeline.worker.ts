import { accessSync } from 'node:fs';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import type { Recording } from '../../../shared/recording.ts';
import { fileError } from '../../program/files.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { attemptAnySuite } from '../pipeline/attempt-any-suite.ts';
import { searchForSuites, unreadTestFiles } from '../pipeline/find-suites.ts';
import type { RunSearch } from '../suspects/search-run.ts';
import { serve } from '../workers/serve.ts';
import { buildAndRun } from './build-and-run.ts';

const api = {
  buildAndRun,
  attemptAnySuite,

  /** A run that passes never loads the search. */
  searchRun: async (search: RunSearch) => (await import('../suspects/search-run.ts')).searchRun(search),

  screen: ({ program, recording, test }: { program: Program; recording: Recording; test?: number }) =>
    createReplayer(program, recording).screen(test),

  findSuites(path: string): string[] {
    try {
      accessSync(path);
    } catch (error) {
      throw fileError('read', path, error);
    }
    return searchForSuites(path).suites;
  },

  unreadTestFiles({ path, filesRead }: { path: string; filesRead: string[] }): SourceLocation[] {
    return unreadTestFiles(searchForSuites(path).testFiles, filesRead);
  },
};

export type PipelineApi = typeof api;
serve(api);
