// Zester answers `import 'zester'` itself while it runs a game test, so only another program gets this file.

// These let the import link, so that the message below is the one that is shown.
export let describe, it, test, beforeEach, afterEach, expect, load, range;

throw new Error(
  'A file that imports "zester" is a game test, which only Zester can run. Use: zester test FILE',
);
