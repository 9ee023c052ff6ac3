import { basename, dirname, join, relative, resolve } from 'node:path';
import type { InputSettings, OpenSuite } from '../../../shared/api/suites.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { absoluteSourcePath } from '../paths.ts';
import { ownBuildCommand } from '../project/project-file.ts';
import { saveDroppedFiles } from '../suites/dropped.ts';

const MAX_RECENT_SUITES = 12;
const MAX_SUITES_NAMED = 8;

export function suiteHandlers({
  dataFolder,
  inspector,
  runs,
  session,
  settings,
  emit,
}: ServiceContext): Handlers<'suite'> {
  /** This holds the open suite's path, and the folder or zester.json in which it was found. */
  let found: { suitePath: string; searched: string } | null = null;

  async function onlySuiteAt(path: string): Promise<string> {
    const suites = await inspector.call('findSuites', path);
    if (suites.length === 1) return suites[0];
    const names = suites.slice(0, MAX_SUITES_NAMED).map((suite) => relative(path, suite));
    if (suites.length > MAX_SUITES_NAMED) names.push('…');
    throw new UserError(
      `There are ${suites.length} suites in ${basename(path)}. Open one: ${names.join(', ')}`,
    );
  }

  async function open(fileOrFolder: string, inputSettings: InputSettings = {}): Promise<OpenSuite> {
    const searched = resolve(fileOrFolder);
    const path = await onlySuiteAt(searched);
    found = searched === path ? null : { suitePath: path, searched };
    const suite = { path, name: basename(path), ...inputSettings };
    session.open(suite);
    settings.update(({ recent }) => {
      const others = recent.filter((entry) => entry.path !== path);
      return { recent: [{ path, openedAt: Date.now() }, ...others].slice(0, MAX_RECENT_SUITES) };
    });
    emit('suite.opened', suite);
    return suite;
  }

  return {
    'suite.open': ({ path, ...inputSettings }) => open(path, inputSettings),

    'suite.openDropped': async ({ files }) => open(saveDroppedFiles(join(dataFolder, 'dropped'), files)),

    'suite.close'() {
      session.close();
      return null;
    },

    async 'suite.unreadTests'({ run }) {
      if (!found) return [];
      const { suitePath, searched } = found;
      const built = await runs.get(run);
      if (built.suitePath !== suitePath) return [];
      const filesRead = built.program.sources.map(({ path }) => absoluteSourcePath(suitePath, path));
      const unread = await inspector.call('unreadTestFiles', { path: searched, filesRead });
      return unread.map(({ file, line }) => ({
        file: relative(dirname(suitePath), file).replaceAll('\\', '/'),
        line,
      }));
    },

    'suite.allowCommand'({ command }) {
      const path = session.suite?.path;
      if (!path || ownBuildCommand(path) !== command) {
        throw new UserError(
          "That is no longer the project's build command. Run again to see what it is now.",
        );
      }
      settings.update(({ allowedCommands }) => ({
        allowedCommands: { ...allowedCommands, [path]: command },
      }));
      return null;
    },

    'suite.watch'({ enabled }) {
      session.setWatching(enabled);
      return null;
    },
  };
}
