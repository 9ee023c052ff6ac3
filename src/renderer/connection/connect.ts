import type { Connection } from '../../shared/api/index.ts';
import { BRIDGE_NAME, type Bridge } from '../../shared/api/transport.ts';
import { bridgeLink } from './bridge-link.ts';
import { connectionOver } from './link.ts';
import { socketLink } from './socket-link.ts';

/** Connects to the host that this page is in. Calls can be made at once. */
export function connect(): Connection {
  const bridge = (globalThis as { [BRIDGE_NAME]?: Bridge })[BRIDGE_NAME];
  return connectionOver(bridge ? bridgeLink(bridge) : socketLink(location.href));
}
