import { enableCompileCache } from 'node:module';
import { Socket } from 'node:net';
import { createService } from '../../service/service.ts';
import { Adapter } from './adapter.ts';
import { INPUT_DESCRIPTOR, OUTPUT_DESCRIPTOR } from './relay.ts';

enableCompileCache();
const input = new Socket({ fd: INPUT_DESCRIPTOR, readable: true, writable: false });
const output = new Socket({ fd: OUTPUT_DESCRIPTOR, readable: false, writable: true });
// A launch must leave no trace: no run in the history, and no consent that the window would then go by.
const service = createService({ storesRuns: false, storesSettings: false });
const adapter = new Adapter(service);
// A build command has a process group of its own, so it outlives a signal unless the adapter ends it.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => adapter.shutdown());

const fault = await adapter.serve(input, output);
await service.close();
if (fault) console.error(`zester dap: ${fault}`);
output.end(() => process.exit(fault ? 1 : 0));
