/** These are the extensions of the files that a C compiler is given, in lower case with their dots. */
export const C_SOURCE_EXTENSIONS = ['.c', '.cc', '.cpp', '.cxx'];
export const C_HEADER_EXTENSIONS = ['.h', '.hpp'];

export function isCFile(path: string): boolean {
  return [...C_SOURCE_EXTENSIONS, ...C_HEADER_EXTENSIONS].some((extension) =>
    path.toLowerCase().endsWith(extension),
  );
}
