import type { RunSettings } from '../../../shared/results.ts';
import { projectFileAbove, readProject } from './project-file.ts';

/** Adds the warnings that the nearest zester.json turns off or makes strict, and the wait loops that it names. */
export function withProjectSettings(suitePath: string, settings: RunSettings): RunSettings {
  const projectPath = projectFileAbove(suitePath);
  if (!projectPath) return settings;
  const { ignoredWarnings, strictWarnings, idle } = readProject(projectPath);
  return {
    ...settings,
    ...(ignoredWarnings.length > 0 && {
      ignoredWarnings: [...new Set([...(settings.ignoredWarnings ?? []), ...ignoredWarnings])],
    }),
    ...(strictWarnings.length > 0 && { strictWarnings }),
    ...(idle.length > 0 && { idle }),
  };
}
