import type { Site } from '../program/program.ts';

/** A code classifier tells which parts of a Program are not the code under test. */
export interface CodeClassifier {
  /** This says, for each of `Program.sources`, whether it is part of the test library. */
  isLibraryFile: readonly boolean[];
  /** Whether a site is in one of the test library's routines. */
  isLibrary(site: Site): boolean;
  /** Whether a site is outside the library's routines, the code of its macros, and mocks. */
  isUserCode(site: Site): boolean;
  /** Whether a site is among the bodies of the tests. */
  isTest(site: Site): boolean;
}

/** This classifier serves a program that is run with no regard to tests. */
export const ALL_USER_CODE: CodeClassifier = {
  isLibraryFile: [],
  isLibrary: () => false,
  isUserCode: () => true,
  isTest: () => false,
};
