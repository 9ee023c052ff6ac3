import type { LucideIcon } from '@lucide/svelte';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Gauge from '@lucide/svelte/icons/gauge';
import History from '@lucide/svelte/icons/history';
import type { Component } from 'svelte';
import HistoryView from '../history/HistoryView.svelte';
import ProfileView from '../profile/ProfileView.svelte';
import TestView from '../test-view/TestView.svelte';

export interface View {
  id: string;
  title: string;
  icon: LucideIcon;
  component: Component;
}

/** What can stand to the right of the test tree. Each gets a tab in the title bar, a command and a key. */
export const views: View[] = [
  { id: 'tests', title: 'Tests', icon: FlaskConical, component: TestView },
  { id: 'history', title: 'History', icon: History, component: HistoryView },
  { id: 'profile', title: 'Profile', icon: Gauge, component: ProfileView },
];
