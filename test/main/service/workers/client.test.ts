import { expect, onTestFinished, test } from 'vitest';
import { WorkerClient, workerBeside, WorkerStopped } from '../../../../src/main/service/workers/client.ts';
import { UserError } from '../../../../src/shared/diagnostics.ts';
import type { SampleApi } from './sample.worker.ts';

function sampleWorker() {
  const worker = new WorkerClient<SampleApi>(workerBeside(import.meta.url, 'sample'), {
    resourceLimits: { maxOldGenerationSizeMb: 48 },
  });
  onTestFinished(() => worker.stop());
  return worker;
}

test('progress arrives in order, before the result', async () => {
  const progress: number[] = [];
  expect(await sampleWorker().call('count', 3, (value) => progress.push(value))).toEqual(
    new Uint16Array([3]),
  );
  expect(progress).toEqual([1, 2, 3]);
});

test('errors keep their kind, and leave the thread running', async () => {
  const worker = sampleWorker();
  const thread = await worker.call('threadId', undefined);
  const refusal = await worker.call('refuse', undefined).catch((error) => error);
  expect(refusal).toBeInstanceOf(UserError);
  expect(refusal).toMatchObject({ message: 'Bad input.', diagnostics: [{ message: 'On this line.' }] });
  await expect(worker.call('fault', undefined)).rejects.toThrow(new RangeError('A bug.'));
  expect(await worker.call('threadId', undefined)).toBe(thread);
});

test('stop ends an endless loop and the calls behind it, and the next call gets a new thread', async () => {
  const worker = sampleWorker();
  const thread = await worker.call('threadId', undefined);
  const outcomes = await Promise.allSettled([
    worker.call('spin', null, () => void worker.stop()),
    worker.call('count', 1),
  ]);
  expect(outcomes).toEqual(Array(2).fill({ status: 'rejected', reason: expect.any(WorkerStopped) }));
  expect(await worker.call('threadId', undefined)).not.toBe(thread);
});

test.each([
  ['exit', /ended with code 3/],
  ['hoard', /ran out of memory/],
] as const)('a thread that dies in %s fails the call and is replaced', async (name, message) => {
  const worker = sampleWorker();
  await expect(worker.call(name, undefined)).rejects.toThrow(message);
  expect(await worker.call('count', 2)).toEqual(new Uint16Array([2]));
});
