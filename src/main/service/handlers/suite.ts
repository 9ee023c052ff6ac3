import { basename, dirname, join, relative, resolve } from 'node:path';
import type { OpenSuite } from '../../../shared/api/suites.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { isFolder } from '../../program/files.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { isScriptPath } from '../file-kinds.ts';
import { absoluteSourcePath } from '../paths.ts';
import { ownBuildCommand } from '../project/project-file.ts';
import { saveDroppedFiles } from '../suites/dropped.ts';

const MAX_RECENT_SUITES = 12;

export function suiteHandlers({
  dataFolder,
  inspector,
  runs,
  session,
  settings,
  emit,
}: ServiceContext): Handlers<'suite'> {
  /** This holds the folder or zester.json in which the open suite was found, and all the suites that it has. */
  let found: { suites: string[]; searched: string } | null = null;

  /** Of several suites, this opens the first. The others stay on offer while one of them is open. */
  async function open(
    fileOrFolder: string,
    choices: Omit<OpenSuite, 'path' | 'name'> = {},
  ): Promise<OpenSuite> {
    const searched = resolve(fileOrFolder);
    const suites = await inspector.call('findSuites', searched);
    const [path] = suites;
    if (searched !== path) found = { suites, searched };
    else if (!found?.suites.includes(path) || found.suites.length === 1) found = null;
    const suite = { path, name: basename(path), ...choices };
    session.open(suite);
    settings.update(({ recent }) => {
      const others = recent.filter((entry) => entry.path !== path);
      return { recent: [{ path, openedAt: Date.now() }, ...others].slice(0, MAX_RECENT_SUITES) };
    });
    emit('suite.opened', suite);
    return suite;
  }

  return {
    'suite.open': ({ path, ...choices }) => open(path, choices),

    'suite.openDropped': async ({ files }) => open(saveDroppedFiles(join(dataFolder, 'dropped'), files)),

    'suite.close'() {
      session.close();
      return null;
    },

    'suite.siblings'() {
      if (!found || found.suites.length === 1 || !session.suite) return [];
      const folder = isFolder(found.searched) ? found.searched : dirname(found.searched);
      return found.suites.map((path) => ({ path, name: relative(folder, path).replaceAll('\\', '/') }));
    },

    async 'suite.unreadTests'({ run }) {
      // Of several assembly suites, each reads only its own files.
      const [suitePath, ...others] = found?.suites.filter((path) => !isScriptPath(path)) ?? [];
      if (!found || others.length > 0) return [];
      const { searched } = found;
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
      const path = session.project;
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

    'suite.allowScripts'({ folder }) {
      const path = session.suite?.path;
      if (!path || !isScriptPath(path) || dirname(path) !== folder)
        throw new UserError('That is not the folder of the open game test. Run again to see which it is.');
      settings.update(({ allowedScriptFolders = [] }) => ({
        allowedScriptFolders: [...new Set([...allowedScriptFolders, folder])],
      }));
      return null;
    },

    'suite.watch'({ enabled }) {
      session.setWatching(enabled);
      return null;
    },
  };
}
