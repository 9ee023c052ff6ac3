import Circle from '@lucide/svelte/icons/circle';
import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CircleEqual from '@lucide/svelte/icons/circle-equal';
import Diamond from '@lucide/svelte/icons/diamond';
import type { BreakpointPlace } from '../../shared/api/debug.ts';
import { hex, printable } from '../../shared/format.ts';
import { lineText } from '../debugger/place-text.ts';
import type { GutterCell } from '../source/annotations.ts';
import type { ListedBreakpoint } from './breakpoint-list.svelte.ts';

export const ACCESS_NAMES = { write: 'Write', read: 'Read', both: 'Read or write' } as const;

export function describePlace(place: BreakpointPlace, addressBits = 16): string {
  if (place.kind === 'line') return lineText(place);
  if (place.kind === 'label') return printable(place.name);
  if (place.kind === 'address') return hex(place.address, addressBits);
  const space = place.space === 'cpu' ? '' : `${place.space} `;
  return printable(
    `${ACCESS_NAMES[place.access]} ${space}${place.address}${place.size ? ` ×${place.size}` : ''}`,
  );
}

/** Each kind of breakpoint has its own shape, so that colour is not all that tells them apart. */
export function appearanceOf({ condition, log, enabled, problem }: ListedBreakpoint): GutterCell {
  if (problem) return { icon: CircleAlert, tone: 'warn', title: problem };
  const kind = log ? 'Log point' : 'Breakpoint';
  return {
    icon: log ? Diamond : condition ? CircleEqual : Circle,
    filled: enabled && Boolean(log || !condition),
    tone: enabled ? 'fail' : 'muted',
    title: `${kind}${condition ? ` if ${condition}` : ''}${enabled ? '' : ', off'}`,
  };
}
