/** Whether a file is a game test's script or one of its imports, which has no code in the ROM. */
export function isScriptFile(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file);
}
