import { parse, stringify } from 'devalue';
import type { Page } from 'playwright-core';
import type { MethodName } from '../../../src/shared/api/index.ts';
import type { SocketCall } from '../../../src/shared/api/transport.ts';

/** Stands between the page and the service. It reloads the page, which runs the suite again. */
export async function interceptCalls(page: Page) {
  const made: SocketCall[] = [];
  const held = new Map<string, (() => void)[]>();
  const buildFailures = new Map<string, string>();
  let delayed: { name: string; caught(deliver: () => void): void } | undefined;

  await page.routeWebSocket(/socket$/, (socket) => {
    const service = socket.connectToServer();
    socket.onMessage((text) => {
      const call: SocketCall = parse(text as string);
      made.push(call);
      const message = buildFailures.get(call.name);
      if (message) socket.send(stringify({ id: call.id, reply: { ok: false, message } }));
      else if (held.has(call.name)) held.get(call.name)!.push(() => service.send(text));
      else service.send(text);
    });
    service.onMessage((text) => {
      const { id } = parse(text as string);
      const call = made.find((each) => each.id === id);
      if (!delayed || call?.name !== delayed.name) return socket.send(text);
      delayed.caught(() => socket.send(text));
      delayed = undefined;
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
    /** Keeps the next answer to such a call from the page. Resolves to the function that delivers it. */
    delayAnswer: (name: MethodName) => new Promise<() => void>((caught) => (delayed = { name, caught })),
    /** Fails these calls until the returned function is called. */
    refuse(name: MethodName, message: string) {
      buildFailures.set(name, message);
      return () => buildFailures.delete(name);
    },
  };
}
