import type { RunSettings } from '../../../shared/results.ts';
import { projectFileAbove, readProject } from './project-file.ts';

/** Adds the warnings that the nearest zester.json turns off. */
export function withProjectSettings(suitePath: string, settings: RunSettings): RunSettings {
  const projectPath = projectFileAbove(suitePath);
  const ignored = projectPath ? readProject(projectPath).ignoredWarnings : [];
  if (ignored.length === 0) return settings;
  return { ...settings, ignoredWarnings: [...new Set([...(settings.ignoredWarnings ?? []), ...ignored])] };
}
