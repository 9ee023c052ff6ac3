import type { Site } from '../program/program.ts';

/** Which parts of a Program are not the code under test. */
export interface CodeClassifier {
  /** For each of `Program.sources`, whether it is part of the test library. */
  isLibraryFile: readonly boolean[];
  /** One of the test library's routines. */
  isLibrary(site: Site): boolean;
  /** Neither the library's routines, nor the code of its macros, nor a mock. */
  isUserCode(site: Site): boolean;
  /** Among the bodies of the tests. */
  isTest(site: Site): boolean;
}

/** For a program that is run with no regard to tests. */
export const ALL_USER_CODE: CodeClassifier = {
  isLibraryFile: [],
  isLibrary: () => false,
  isUserCode: () => true,
  isTest: () => false,
};
