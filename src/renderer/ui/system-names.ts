import type { SystemId } from '../../shared/systems.ts';

export const SYSTEM_NAMES: Record<SystemId, string> = {
  sms: 'Master System',
  gg: 'Game Gear',
  neogeo: 'Neo Geo',
};
