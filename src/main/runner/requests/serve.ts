import { UserError } from '../../../shared/diagnostics.ts';
import { readReport } from '../libraries/bundled/report.ts';
import type { FailureReport } from '../libraries/test-library.ts';
import type { Harness } from '../harness.ts';
import type { Suite } from '../suite.ts';
import { serveBudgets } from './budgets.ts';
import { serveButtons } from './buttons.ts';
import { serveCalls } from './calls.ts';
import { servePorts } from './ports.ts';
import { readRequests } from './request.ts';
import type { Service, ServiceContext } from './service.ts';
import { serveVideo } from './video.ts';

const SERVICES = [serveBudgets, serveButtons, serveCalls, servePorts, serveVideo];

function createContext(suite: Suite, harness: Harness): ServiceContext {
  const { testOpens, boundaries } = suite.library;
  const resets: (() => void)[] = [];
  const describes = boundaries.filter(({ kind }) => kind === 'describe');
  for (const site of [testOpens, ...describes.map(({ body }) => body)])
    harness.hookSite(site, () => resets.forEach((reset) => reset()));

  function testState<State>(initial: () => State): { now: State } {
    const state = { now: initial() };
    resets.push(() => (state.now = initial()));
    harness.addState({
      save: () => structuredClone(state.now),
      load: (saved) => (state.now = structuredClone(saved)),
    });
    return state;
  }
  return { suite, harness, testState };
}

/** Makes the harness answer the suite's requests. A suite that makes none gets no hooks, and runs at full speed. */
export function serveRequests(suite: Suite, harness: Harness): void {
  const table = readRequests(suite.program, suite.labels);
  if (!table) return;
  const { image, requests, mockedPorts } = table;
  const { machine } = harness;
  machine.portOverride = (port, value) => {
    const mock = mockedPorts.get(port);
    return mock === undefined ? value : value & machine.peek(mock);
  };
  const failureSite = image.label('zest.event.assertion').site;
  const readLibraryFailure = (): FailureReport => readReport(image, machine);
  harness.probes.set(failureSite, readLibraryFailure);
  if (requests.length === 0) return;

  const context = createContext(suite, harness);
  const pendingFailure = context.testState<FailureReport | null>(() => null);
  harness.probes.set(failureSite, () => pendingFailure.now ?? readLibraryFailure());
  const services: Service[] = [{ nothing: () => () => {} }, ...SERVICES.map((serve) => serve(context))];
  const readers = new Map(services.flatMap((service) => Object.entries(service)));
  const [onServed, onRefused] = ['served', 'refused'].map((name) => image.label(`zest.request.${name}`));
  for (const request of requests) {
    const answer = readers.get(request.name)?.(request);
    if (!answer) {
      throw new UserError(
        `This ROM asks the emulator for "${request.name}", which this Zester does not know. Update Zester.`,
      );
    }
    harness.hookSite(request.site, () => {
      const failure = answer();
      if (failure)
        pendingFailure.now = { kind: 'assertion', ...failure, message: request.message || failure.message };
      machine.pc = (failure ? onRefused : onServed).address;
    });
  }
}
