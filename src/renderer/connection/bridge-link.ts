import { parse, stringify } from 'devalue';
import type { Bridge, EventMessage } from '../../shared/api/transport.ts';
import { Listeners } from '../../shared/listeners.ts';
import type { Link } from './link.ts';

/** Electron refuses a Proxy, which is what Svelte's state is. The socket's encoding reads through one. */
function plainCopy<Value>(value: Value): Value {
  return parse(stringify(value)) as Value;
}

export function bridgeLink(bridge: Bridge): Link {
  // One listener on the bridge, which copies an event anew for each that it has.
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
