/** `node writer.ts FILE COUNT [stall]` stores runs. With `stall` it stops inside the last one's transaction. */
import { randomBytes } from 'node:crypto';
import { writeSync } from 'node:fs';
import { History } from '../../../src/main/history/history.ts';
import { sampleProgram, sampleRun, sampleTest } from '../../support/sample-runs.ts';

const [path, count, stall] = process.argv.slice(2);
const history = new History(path);
const save = (cycles: number, romBytes: number) =>
  history.saveRun(
    sampleRun([sampleTest('a', cycles)], { program: sampleProgram({}, { rom: randomBytes(romBytes) }) }),
  );

for (let index = 0; index < Number(count); index++) writeSync(1, `${save(index, 20_000).id}\n`);
if (stall) {
  history.database.write(() => {
    // More than the page cache holds, so that part of the transaction is on the disk.
    history.database.statement('PRAGMA cache_size = 10').run();
    save(0, 1_000_000);
    writeSync(1, 'stalled\n');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  });
}
history.close();
