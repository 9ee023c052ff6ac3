import { Flow } from '../../emulator/machine.ts';
import type { Service, ServiceContext } from './service.ts';

/** Presses buttons on the machine itself, and holds them until the next test. */
export function serveButtons({ suite, harness, testState }: ServiceContext): Service {
  const { machine } = harness;
  const players = new Set<number>();
  /** If the press interrupts the very next step, as Pause does, `handler` runs in place of the library's handler. */
  const press = testState<{ vector: number; handler: number; cycle: number } | null>(() => null);

  harness.hookSite(suite.library.testOpens, () =>
    players.forEach((player) => machine.setButtons(player, [])),
  );
  harness.afterEachStep({
    isNeeded: () => press.now?.cycle === machine.cycles,
    stepped(_site, flow, cycles) {
      if (flow !== Flow.interrupt || press.now?.cycle !== machine.cycles - cycles) return;
      if (machine.pc === press.now.vector) machine.pc = press.now.handler;
    },
  });

  return {
    press(request) {
      const [player, vector, handler] = [request.value(), request.value(), request.value()];
      const buttons = request.text().split(' ');
      players.add(player);
      return () => {
        machine.setButtons(player, []);
        machine.setButtons(player, buttons);
        press.now = handler === 0 ? null : { vector, handler, cycle: machine.cycles };
      };
    },
  };
}
