/** What a process and a page still hold after a full garbage collection. */
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { getHeapSnapshot, getHeapStatistics, type HeapInfo } from 'node:v8';
import type { CDPSession } from 'playwright-core';

const MEGABYTE = 2 ** 20;

type Thread = Pick<Worker, 'getHeapSnapshot' | 'getHeapStatistics'>;

const mainThread: Thread = {
  getHeapSnapshot: async () => getHeapSnapshot(),
  getHeapStatistics: async () => getHeapStatistics(),
};

async function heldBy(thread: Thread) {
  // A snapshot begins with a full collection, and is the one way to ask a worker for that.
  await once((await thread.getHeapSnapshot()).resume(), 'end');
  const { used_heap_size, external_memory }: HeapInfo = await thread.getHeapStatistics();
  return used_heap_size + external_memory;
}

/** Call it before any worker starts. The result gives the megabytes of heap and buffers in all threads. */
export function threadMemoryMeter() {
  const threads = new Set<Thread>([mainThread]);
  process.on('worker', (worker) => threads.add(worker.once('exit', () => threads.delete(worker))));
  return async () => {
    let bytes = 0;
    for (const thread of threads) bytes += await heldBy(thread);
    return bytes / MEGABYTE;
  };
}

export async function pageMemory(devtools: CDPSession) {
  // Twice, since the first frees the scripts' hold on elements, and the second the elements.
  await devtools.send('HeapProfiler.collectGarbage');
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters');
  return { megabytes: (usedSize + backingStorageSize) / MEGABYTE, nodes, listeners: jsEventListeners };
}
