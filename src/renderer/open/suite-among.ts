/** A project is preferred, then a game test, then a Neo Geo set's first P ROM, then whatever is neither symbols nor another chip. */
const PREFERRED = [
  /^zester\.json$/,
  /\.test\.m?[jt]s$/,
  /(^|[-_.])p1(\.(p1|bin|rom))?$/i,
  /^(?!.*(\.sym|[-_.][pscmv]\d(\.(bin|rom))?)$)/i,
];

/** Chooses which of the dropped files to open. The others are found beside it. */
export function suiteAmong<File extends { name: string }>(files: File[]): File | undefined {
  return PREFERRED.flatMap((pattern) => files.filter(({ name }) => pattern.test(name))).at(0) ?? files.at(0);
}
