<!-- @component Adds the source panel's buttons and commands for the cost and coverage gutters. -->
<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Timer from '@lucide/svelte/icons/timer';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';

  const GUTTERS = [
    { gutter: 'costs', title: 'Show hits and cycles', icon: Timer, key: 'Alt+Shift+KeyH' },
    { gutter: 'coverage', title: 'Show coverage', icon: ListChecks, key: 'Alt+Shift+KeyC' },
  ] as const;

  const { commands, profiling } = useWorkbench();

  $effect(() =>
    commands.add(
      GUTTERS.map(({ gutter, title, icon, key }) => ({
        id: `gutter.${gutter}`,
        title,
        menu: 'View',
        keys: [key],
        icon,
        checked: () => profiling.shows(gutter),
        run: () => profiling.show(gutter, !profiling.shows(gutter)),
      })),
    ),
  );
</script>

{#each GUTTERS as { gutter } (gutter)}<CommandButton id="gutter.{gutter}" />{/each}
