import type { Component } from 'svelte';
import { isCFile } from '../../shared/c-files.ts';
import BuildErrors from '../build-errors/BuildErrors.svelte';
import PastRunBar from '../history/PastRunBar.svelte';
import LastPassPanel from '../last-pass/LastPassPanel.svelte';
import MocksPanel from '../mocks/MocksPanel.svelte';
import OutputPanel from '../output/OutputPanel.svelte';
import ScreenPanel from '../screen/ScreenPanel.svelte';
import StepsPanel from '../script/StepsPanel.svelte';
import LogPanel from '../breakpoints/LogPanel.svelte';
import BreakpointsPanel from '../breakpoints/BreakpointsPanel.svelte';
import CallStackPanel from '../call-stack/CallStackPanel.svelte';
import LocalsPanel from '../locals/LocalsPanel.svelte';
import MemoryPanel from '../hex-memory/MemoryPanel.svelte';
import BaselineControls from '../registers/BaselineControls.svelte';
import RegistersPanel from '../registers/RegistersPanel.svelte';
import WatchesPanel from '../watches/WatchesPanel.svelte';
import type { Workbench } from '../state/workbench.ts';
import TimelinePanel from '../timeline/TimelinePanel.svelte';
import VerdictPanel from '../verdict/VerdictPanel.svelte';
import VideoPanel from '../video/VideoPanel.svelte';

/**
 *     top: each as tall as it likes | side: stacked under headings that fold
 *     the code                      |
 *     dock: tabs                    | machine: likewise, while there is something to debug
 */
export type Place = 'top' | 'side' | 'machine' | 'dock';

export interface Panel {
  id: string;
  title: string;
  place: Place;
  component: Component;
  /** These controls are shown in the heading of a collapsible panel. */
  controls?: Component;
  /** These keys bring a tabbed panel to the front. */
  keys?: string[];
  /** Says whether the panel is shown at present. A panel without this method is always shown. */
  when?(workbench: Workbench): boolean;
}

/** The preference that says whether a panel under a heading is folded. */
export const foldedKey = ({ id }: Panel): string => `folded.${id}`;

const couldNotRun = ({ runs }: Workbench): boolean => runs.shown?.phase === 'error';

const mocks: Omit<Panel, 'title'> = { id: 'mocks', place: 'dock', component: MocksPanel, keys: ['Alt+KeyK'] };

/** The panels of the Tests view, in order. */
export const panels: Panel[] = [
  {
    id: 'past',
    title: 'Past run',
    place: 'top',
    component: PastRunBar,
    when: ({ runs }) => runs.shown?.isPast ?? false,
  },
  {
    id: 'timeline',
    title: 'Timeline',
    place: 'top',
    component: TimelinePanel,
    when: (workbench) => !couldNotRun(workbench),
  },
  { id: 'errors', title: 'Errors', place: 'side', component: BuildErrors, when: couldNotRun },
  {
    id: 'verdict',
    title: 'Result',
    place: 'side',
    component: VerdictPanel,
    when: (workbench) => !couldNotRun(workbench) && !workbench.runs.shown?.result?.frames,
  },
  {
    id: 'registers',
    title: 'Registers',
    place: 'machine',
    component: RegistersPanel,
    controls: BaselineControls,
  },
  { id: 'calls', title: 'Call stack', place: 'machine', component: CallStackPanel },
  {
    id: 'locals',
    title: 'Locals',
    place: 'machine',
    component: LocalsPanel,
    when: ({ debugging }) =>
      debugging.state.value?.callStack.some(({ place }) => isCFile(place.location?.file ?? '')) ?? false,
  },
  { id: 'watches', title: 'Watches', place: 'machine', component: WatchesPanel },
  { id: 'breakpoints', title: 'Breakpoints', place: 'machine', component: BreakpointsPanel },
  {
    id: 'steps',
    title: 'Steps',
    place: 'dock',
    component: StepsPanel,
    keys: ['Alt+KeyJ'],
    when: (workbench) => workbench.suite.isScript && !couldNotRun(workbench),
  },
  { id: 'output', title: 'Output', place: 'dock', component: OutputPanel, keys: ['Alt+KeyO'] },
  { id: 'memory', title: 'Memory', place: 'dock', component: MemoryPanel, keys: ['Alt+KeyM'] },
  {
    id: 'log',
    title: 'Log',
    place: 'dock',
    component: LogPanel,
    when: ({ breakpoints }) => breakpoints.all.some(({ log }) => log),
  },
  { id: 'screen', title: 'Screen', place: 'dock', component: ScreenPanel, keys: ['Alt+KeyS'] },
  { id: 'video', title: 'Video', place: 'dock', component: VideoPanel, keys: ['Alt+KeyV'] },
  { ...mocks, title: 'Mocks', when: ({ suite }) => !suite.isScript },
  { ...mocks, title: 'Stubs', when: ({ suite }) => suite.isScript },
  {
    id: 'lastPass',
    title: 'Last pass',
    place: 'dock',
    component: LastPassPanel,
    keys: ['Alt+KeyC'],
    when: ({ runs, selection }) => runs.shown?.result?.tests[selection.index]?.status === 'failed',
  },
];
