import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startService } from '../../support/service.ts';

test('a stored run is debugged through the service', async () => {
  const { service } = startService();
  await service.call('suite.open', { path: join(import.meta.dirname, '../../cases/keeps-going.asm') });
  const stored = new Promise<number>((resolve) =>
    service.onEvent(({ name, event }) => name === 'run.stored' && resolve((event as { id: number }).id)),
  );
  await service.call('run.start', {});
  const run = `stored:${await stored}`;
  const target = { run, test: 0 };

  const { focus: moment, start } = await service.call('debug.open', { target });
  expect(await service.call('debug.state', { target, moment })).toMatchObject({
    instruction: { text: 'add a, a', location: { line: 6 } },
    registers: { a: 3 },
  });
  expect(await service.call('debug.step', { target, moment, kind: 'over' })).toMatchObject({ cycles: 4 });
  expect(
    await service.call('debug.disassemble', { target, moment: moment + 4, before: 1, count: 1 }),
  ).toMatchObject([
    { label: 'double', text: 'add a, a', cycles: 4 },
    { text: 'ret', cycles: 10 },
  ]);
  const { registers } = await service.call('debug.state', { target, moment });
  const { bytes, previous } = await service.call('debug.memory', {
    target,
    moment,
    space: 'cpu',
    address: registers.sp,
    size: 2,
    against: start,
  });
  const caller = (await service.call('debug.state', { target, moment: start + 7 })).registers.pc;
  expect(bytes[0] + 256 * bytes[1]).toBe(caller + 3);
  expect(previous).not.toEqual(bytes);
  expect((await service.call('debug.screen', { target, moment })).width).toBe(256);
  await expect(service.call('debug.open', { target: { run, test: 9 } })).rejects.toThrow('no test number 10');
});
