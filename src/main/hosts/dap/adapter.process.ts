import { enableCompileCache } from 'node:module';
import { Socket } from 'node:net';
import { Adapter } from './adapter.ts';
import { INPUT_DESCRIPTOR, OUTPUT_DESCRIPTOR } from './relay.ts';

enableCompileCache();
const input = new Socket({ fd: INPUT_DESCRIPTOR, readable: true, writable: false });
const output = new Socket({ fd: OUTPUT_DESCRIPTOR, readable: false, writable: true });
const adapter = new Adapter();
// A build command has a process group of its own, so it outlives a signal unless the adapter ends it.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => adapter.shutdown());

const fault = await adapter.serve(input, output);
if (fault) console.error(`zester dap: ${fault}`);
output.end(() => process.exit(fault ? 1 : 0));
