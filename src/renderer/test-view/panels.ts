import type { Component } from 'svelte';
import BuildErrors from '../build-errors/BuildErrors.svelte';
import PastRunBar from '../history/PastRunBar.svelte';
import OutputPanel from '../output/OutputPanel.svelte';
import ScreenPanel from '../screen/ScreenPanel.svelte';
import SourcePanel from '../source/SourcePanel.svelte';
import type { TabbedPlace } from '../state/layout.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import VerdictPanel from '../verdict/VerdictPanel.svelte';

/**
 *     top: stacked, each as tall as it likes
 *     main: tabs    | side: stacked under headings
 *     dock: tabs    | that fold, in one scrolling column
 */
export type Place = 'top' | 'side' | TabbedPlace;

export interface Panel {
  id: string;
  title: string;
  place: Place;
  component: Component;
  /** Brings a tabbed panel to the front. */
  keys?: string[];
  /** Whether it has a place just now. Always, when absent. */
  when?(workbench: Workbench): boolean;
}

const couldNotRun = ({ runs }: Workbench): boolean => runs.shown?.phase === 'error';

/** The panels of the Tests view, in order. */
export const panels: Panel[] = [
  {
    id: 'past',
    title: 'Past run',
    place: 'top',
    component: PastRunBar,
    when: ({ runs }) => runs.shown?.isPast ?? false,
  },
  { id: 'source', title: 'Source', place: 'main', component: SourcePanel },
  { id: 'errors', title: 'Errors', place: 'side', component: BuildErrors, when: couldNotRun },
  {
    id: 'verdict',
    title: 'Result',
    place: 'side',
    component: VerdictPanel,
    when: (workbench) => !couldNotRun(workbench),
  },
  { id: 'output', title: 'Output', place: 'dock', component: OutputPanel, keys: ['Alt+KeyO'] },
  { id: 'screen', title: 'Screen', place: 'dock', component: ScreenPanel, keys: ['Alt+KeyS'] },
];
