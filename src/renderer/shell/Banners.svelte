<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import Unplug from '@lucide/svelte/icons/unplug';
  import X from '@lucide/svelte/icons/x';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  const { notices, suite } = useWorkbench();
</script>

{#if !suite.connected}
  <div role="alert" data-tone="warn">
    <Unplug size={15} class="toned" />
    <p>
      <strong>Connection lost.</strong> Trying again. If Zester has stopped, start it and open the address that
      it prints.
    </p>
  </div>
{:else if notices.current}
  {@const { tone, text, action } = notices.current}
  {@const Icon = tone === 'accent' ? Info : CircleAlert}
  <div role="alert" data-tone={tone}>
    <Icon size={15} class="toned" />
    <p>{text}</p>
    {#if action}<Button variant="outlined" label={action.label} onclick={() => action.run()} />{/if}
    <Button icon={X} title="Dismiss" onclick={() => notices.dismiss()} />
  </div>
{/if}

<style>
  div {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--bar-height);
    padding: var(--space-1) var(--space-2) var(--space-1) 14px;
    border-bottom: 1px solid var(--border);
    background: var(--tone-tint);
  }
  p {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
