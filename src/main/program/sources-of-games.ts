import type { Program, SourceFile } from './program.ts';

/** Returns the sources of a run's Program and of any further games that its script loaded, each path once. */
export function sourcesOfGames({ sources, otherGames = [] }: Program): SourceFile[] {
  const all = [...sources, ...otherGames.flatMap((game) => game.sources)];
  return [...Map.groupBy(all, ({ path }) => path).values()].map(([first]) => first);
}
