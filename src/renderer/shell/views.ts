import type { LucideIcon } from '@lucide/svelte';
import Dna from '@lucide/svelte/icons/dna';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Gamepad from '@lucide/svelte/icons/gamepad-2';
import Gauge from '@lucide/svelte/icons/gauge';
import History from '@lucide/svelte/icons/history';
import MemoryStick from '@lucide/svelte/icons/memory-stick';
import type { Component } from 'svelte';
import HistoryView from '../history/HistoryView.svelte';
import MemoryView from '../memory-map/MemoryView.svelte';
import MutationsView from '../mutation/MutationsView.svelte';
import PlayView from '../play/PlayView.svelte';
import ProfileView from '../profile/ProfileView.svelte';
import TestView from '../test-view/TestView.svelte';

interface View {
  id: string;
  title: string;
  icon: LucideIcon;
  component: Component;
  /** Whether it takes the test tree's room too. */
  isWide?: boolean;
}

/** These views stand to the right of the test tree. Each gets a tab in the title bar, a command and a key. */
export const views: View[] = [
  { id: 'tests', title: 'Tests', icon: FlaskConical, component: TestView },
  { id: 'history', title: 'History', icon: History, component: HistoryView },
  { id: 'profile', title: 'Profile', icon: Gauge, component: ProfileView },
  { id: 'mutations', title: 'Mutations', icon: Dna, component: MutationsView },
  { id: 'memory', title: 'Memory map', icon: MemoryStick, component: MemoryView },
  { id: 'play', title: 'Play', icon: Gamepad, component: PlayView, isWide: true },
];
