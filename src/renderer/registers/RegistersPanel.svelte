<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import Followed from '../debugger/Followed.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { baselineMoment } from '../debugger/baseline.ts';
  import RegisterRow from './RegisterRow.svelte';

  const workbench = useWorkbench();
  const { connection, debugging, inquiry } = workbench;

  const compared = debugging.follow(async (at, overview) => {
    const [now, moment] = await Promise.all([
      connection.call('debug.state', at),
      baselineMoment(workbench, at, overview),
    ]);
    return { overview, now, before: await connection.call('debug.state', { ...at, moment }) };
  });
</script>

<Followed resource={compared} what="registers">
  {#snippet children({ overview: { cpu, start }, now, before })}
    <div class="registers">
      <div class="flags mono" role="group" aria-label="Flags">
        {#each cpu.flags as { name, title } (name)}
          {@const [isSet, wasSet] = [now.flags[name], before.flags[name]]}
          <button
            class={{ set: isSet, changed: isSet !== wasSet }}
            data-flag={name}
            title="Who wrote the {title} flag?"
            onclick={() => inquiry.ask({ kind: 'flag', name })}
          >
            {name}
            {isSet === wasSet ? '' : `${Number(wasSet)}→`}{Number(isSet)}
          </button>
        {/each}
      </div>
      <div class="groups">
        {#each Map.groupBy(cpu.registers, ({ group }) => group) as [group, specs] (group)}
          <div role="group" aria-label="{group} registers">
            {#each specs as spec (spec.name)}
              <RegisterRow {spec} now={now.registers} before={before.registers} />
            {/each}
          </div>
        {/each}
      </div>
      <p class="muted">
        Cycle {grouped(now.moment - start)}, line {now.scanline}, interrupts
        {now.interruptsEnabled ? 'on' : 'off'}{now.halted ? ', halted' : ''}
      </p>
    </div>
  {/snippet}
</Followed>

<style>
  .registers {
    display: grid;
    gap: 6px;
    padding: 6px var(--space-3);
  }
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(150px, 40%), 1fr));
    gap: 6px var(--space-1);
  }
  .flags {
    display: flex;
    gap: var(--space-1);
  }
  .flags button {
    flex: 0 1 52px;
    border: 1px solid var(--border);
    border-radius: 4px;
    color: var(--text-muted);
    font-size: var(--text-small);
    line-height: 18px;
    text-align: center;
    white-space: nowrap;
  }
  .flags .set {
    border-color: var(--border-strong);
    background: var(--surface-hover);
    color: var(--text);
    font-weight: 700;
  }
  .flags .changed {
    border-color: color-mix(in srgb, var(--warn) 40%, transparent);
    background: var(--warn-tint);
    color: var(--warn);
  }
  .flags button:hover {
    border-color: var(--accent);
  }
  p {
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
</style>
