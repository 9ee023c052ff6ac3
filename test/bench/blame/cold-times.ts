/** Runs the suite that is named and then finds its suspects, in a fresh process, and prints the CPU time of each. */
import { projectAt } from './projects.ts';
import { suspectsOf } from './search.ts';

const milliseconds = ({ user, system }: NodeJS.CpuUsage): number => (user + system) / 1000;

const suitePath = process.argv[2];
const start = process.cpuUsage();
const run = await projectAt(suitePath).run();
const [runTime, verdicts] = [milliseconds(process.cpuUsage(start)), process.cpuUsage()];
await suspectsOf(suitePath, run);
console.log(JSON.stringify({ run: runTime, suspects: milliseconds(process.cpuUsage(verdicts)) }));
