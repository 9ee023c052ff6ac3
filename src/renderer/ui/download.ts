/** The browser may start reading a download after the click has returned. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** Offers a file to save, in the browser and in Electron alike. It is named after the suite, with this extension. */
export function download(content: Blob, suiteName: string | undefined, extension: string): void {
  const href = URL.createObjectURL(content);
  const name = `${suiteName?.replace(/^.*[\\/]|\.\w+$/g, '') || 'zester'}.${extension}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}
