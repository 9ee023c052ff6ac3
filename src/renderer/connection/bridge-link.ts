import { parse, stringify } from 'devalue';
import type { Bridge, EventMessage } from '../../shared/api/transport.ts';
import { Listeners } from '../../shared/listeners.ts';
import type { Link } from './link.ts';

/** Copies a value, because Svelte's state is a Proxy and Electron cannot send one over IPC. */
function plainCopy<Value>(value: Value): Value {
  return parse(stringify(value)) as Value;
}

export function bridgeLink(bridge: Bridge): Link {
  // The bridge copies each event once for every listener, so it is given only one.
  const events = new Listeners<EventMessage>();
  bridge.onEvent((message) => events.tell(message));
  return {
    call: (name, request) => bridge.call(name, plainCopy(request)),
    onEvent: (listener) => events.add(listener),
    // The page cannot outlive the main process.
    onLinkChange: () => () => {},
    native: {
      chooseSuite: bridge.chooseSuite,
      pathOfFile: bridge.pathOfFile,
      setMenu: (commands) => bridge.setMenu(plainCopy(commands)),
      onMenuCommand: bridge.onMenuCommand,
    },
  };
}
