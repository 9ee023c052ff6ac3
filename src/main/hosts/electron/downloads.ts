import { dirname, extname, join } from 'node:path';
import { dialog, session } from 'electron';
import type { Service } from '../../service/service.ts';
import { isPageUrl } from './page-scheme.ts';

/**
 * The page exports a file by downloading a blob of its own. Left alone, Electron titles the dialog with the blob's
 * address, and says nothing if the file cannot be written.
 */
export function saveExports({ settings }: Service): void {
  session.defaultSession.on('will-download', (event, item) => {
    const [, blobOwner = ''] = /^blob:(.*)/.exec(item.getURL()) ?? [];
    if (!isPageUrl(blobOwner)) return event.preventDefault();

    const name = item.getFilename();
    const extension = extname(name).slice(1);
    const suite = settings.read().recent.at(0);
    item.setSaveDialogOptions({
      title: 'Export',
      defaultPath: suite ? join(dirname(suite.path), name) : name,
      filters: [
        { name: `${extension.toUpperCase()} files`, extensions: [extension] },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    item.once('done', (_event, state) => {
      if (state !== 'interrupted') return;
      dialog.showErrorBox(
        'The export was not saved',
        `${item.getSavePath() || name} could not be written. Export again, to another folder.`,
      );
    });
  });
}
