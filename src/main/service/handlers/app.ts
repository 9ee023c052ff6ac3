import { existsSync } from 'node:fs';
import type { Handlers, ServiceContext } from '../context.ts';
import { packageVersion } from '../paths.ts';
import { bundledExamples } from '../suites/examples.ts';
import { listFolder } from '../suites/folders.ts';

export function appHandlers({ settings, session, notices }: ServiceContext): Handlers<'app'> {
  return {
    'app.welcome': () => ({
      version: packageVersion(),
      examples: bundledExamples(),
      recent: settings
        .read()
        .recent.map(({ path, openedAt }) => ({ path, openedAt, missing: !existsSync(path) })),
      open: session.suite,
      notices: [...notices],
    }),

    'app.listFolder': ({ path = '.' }) => listFolder(path),

    'app.preferences': () => settings.read().preferences,

    'app.setPreference'({ key, value }) {
      settings.update(({ preferences }) => ({ preferences: { ...preferences, [key]: value } }));
      return null;
    },
  };
}
