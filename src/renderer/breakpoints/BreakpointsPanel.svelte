<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import { printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import type { ListedBreakpoint } from './breakpoint-list.svelte.ts';
  import { describePlace } from './appearance.ts';

  const workbench = useWorkbench();
  const { breakpoints, code, debugging, stepper } = workbench;
  const stoppedBy = $derived(
    breakpoints.all.filter(({ enabled }) => enabled)[stepper.last?.breakpoint ?? -1],
  );

  function open(breakpoint: ListedBreakpoint): void {
    const { place } = breakpoint;
    if (place.kind === 'line') workbench.showSource({ file: place.file, line: place.line });
    else if (place.kind === 'address') code.show(place);
    else breakpoints.editing = breakpoint;
  }
</script>

<ul class="rows">
  {#each breakpoints.all as breakpoint (breakpoint.index)}
    {@const { index, place, condition, log, enabled, problem } = breakpoint}
    {@const name = describePlace(place, debugging.session?.overview.cpu.addressBits)}
    <li aria-current={breakpoint === stoppedBy}>
      <input
        type="checkbox"
        aria-label="Enable {name}"
        checked={enabled}
        onchange={({ currentTarget }) => breakpoints.enable(index, currentTarget.checked)}
      />
      <button class="name mono" onclick={() => open(breakpoint)}>
        {name}
        {#if condition}<span class="muted">if {printable(condition)}</span>{/if}
        {#if log}<span class="muted">log {printable(log)}</span>{/if}
        {#if problem}<span class="problem">{printable(problem)}</span>{/if}
      </button>
      <span class="row-actions">
        <Button icon={Pencil} title="Edit {name}" onclick={() => (breakpoints.editing = breakpoint)} />
        <Button icon={X} title="Remove {name}" onclick={() => breakpoints.remove(index)} />
      </span>
    </li>
  {/each}
</ul>
<p>
  <CommandButton id="breakpoint.add" label="Add" />
  {#if breakpoints.all.length === 0}<span class="muted">or click beside a line of code.</span>{/if}
</p>

<style>
  ul {
    padding-bottom: 0;
  }
  li[aria-current='true'] {
    background: var(--surface-selected);
  }
  input {
    margin: 0;
    accent-color: var(--accent);
  }
  .name {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .problem {
    display: block;
    color: var(--warn);
    font: 12px/18px var(--font-ui);
  }
  p {
    display: flex;
    align-items: center;
    padding: 0 2px var(--space-1);
  }
</style>
