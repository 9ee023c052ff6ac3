import type { LucideIcon } from '@lucide/svelte';
import Check from '@lucide/svelte/icons/check';
import Eye from '@lucide/svelte/icons/eye';
import Flag from '@lucide/svelte/icons/flag';
import Gamepad from '@lucide/svelte/icons/gamepad-2';
import Grid from '@lucide/svelte/icons/grid-3x3';
import Pencil from '@lucide/svelte/icons/pencil';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Unplug from '@lucide/svelte/icons/unplug';
import Zap from '@lucide/svelte/icons/zap';
import type { ScriptStepKind } from '../../shared/script-steps.ts';

export const STEP_ICONS: Record<ScriptStepKind, LucideIcon> = {
  play: Gamepad,
  restore: Flag,
  read: Eye,
  write: Pencil,
  call: SquareFunction,
  stub: Unplug,
  sweep: Grid,
  interruptEverywhere: Zap,
  expect: Check,
};
