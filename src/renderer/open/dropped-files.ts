interface DroppedFile {
  /** The path has forward slashes, and starts with the name of the dropped folder. */
  path: string;
  bytes: Uint8Array<ArrayBuffer>;
}

const MAXIMUM_FILES = 5000;
const MAXIMUM_MEGABYTES = 32;

/** Reads dropped files and folders. Call it during the drop event, since the browser withdraws them afterwards. */
export async function readDropped(transfer: DataTransfer): Promise<DroppedFile[]> {
  const roots = [...transfer.items].map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  const files: DroppedFile[] = [];
  let size = 0;
  for (const root of roots) {
    if (!root) continue;
    for await (const [path, file] of root instanceof File ? [[root.name, root] as const] : filesUnder(root)) {
      size += file.size;
      if (files.length === MAXIMUM_FILES || size > MAXIMUM_MEGABYTES * 2 ** 20) {
        throw new Error(
          `That is too much to copy (over ${MAXIMUM_FILES} files or ${MAXIMUM_MEGABYTES} MB). Use “Open a suite” instead.`,
        );
      }
      files.push({ path, bytes: new Uint8Array(await file.arrayBuffer()) });
    }
  }
  if (files.length === 0)
    throw new Error('There are no files in that. Drop a suite’s source, or a ROM with its .sym.');
  return files;
}

async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<[string, File]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    yield [entry.fullPath.slice(1), file];
  } else if (entry.name !== '.git' && entry.name !== 'node_modules') {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A reader hands out its entries in batches, the last of them empty.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
        reader.readEntries(resolve, reject),
      );
      if (batch.length === 0) return;
      for (const child of batch) yield* filesUnder(child);
    }
  }
}
