import { parse, stringify } from 'devalue';
import type { Page } from 'playwright-core';
import type { MethodName } from '../../../src/shared/api/index.ts';
import type { SocketCall } from '../../../src/shared/api/transport.ts';

/** Stands between the page and the service. It reloads the page, which runs the suite again. */
export async function interceptCalls(page: Page) {
  const made: SocketCall[] = [];
  const held = new Map<string, (() => void)[]>();
  const refusals = new Map<string, string>();

  await page.routeWebSocket(/socket$/, (socket) => {
    const service = socket.connectToServer();
    socket.onMessage((text) => {
      const call: SocketCall = parse(text as string);
      made.push(call);
      const message = refusals.get(call.name);
      if (message) socket.send(stringify({ id: call.id, reply: { ok: false, message } }));
      else if (held.has(call.name)) held.get(call.name)!.push(() => service.send(text));
      else service.send(text);
    });
  });
  await page.reload();

  return {
    requestsOf: (name: MethodName) => made.filter((call) => call.name === name).map(({ request }) => request),
    /** Keeps these calls waiting until the returned function is called. */
    hold(name: MethodName) {
      const waiting: (() => void)[] = [];
      held.set(name, waiting);
      return () => {
        held.delete(name);
        for (const send of waiting) send();
      };
    },
    /** Fails these calls until the returned function is called. */
    refuse(name: MethodName, message: string) {
      refusals.set(name, message);
      return () => refusals.delete(name);
    },
  };
}
