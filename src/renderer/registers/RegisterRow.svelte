<!-- @component Shows a register, and its earlier value if that differs. Clicking a part asks who wrote it. -->
<script lang="ts">
  import { binary, hex, signed } from '../../shared/format.ts';
  import type { RegisterSpec } from '../../shared/systems.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { holdsData } from './changes.ts';

  type Values = Record<string, number>;

  const { spec, now, before }: { spec: RegisterSpec; now: Values; before: Values } = $props();
  const { inquiry } = useWorkbench();
  const parts = $derived(spec.parts ?? [spec.name]);
  const partBits = $derived(spec.bits / parts.length);
  const hasChanged = $derived(now[spec.name] !== before[spec.name]);

  function tooltip(name: string, bits: number): string {
    const value = now[name];
    const readings = [
      value,
      ...(bits >= 8 && signed(value, bits) < 0 ? [signed(value, bits)] : []),
      binary(value, bits),
    ];
    return `${readings.join('   ')}\nWho wrote ${name.toUpperCase()}?`;
  }
</script>

<div class={['register mono', { quiet: !holdsData(spec) }]} data-register={spec.name}>
  <button
    class="name muted"
    aria-label="Who wrote {spec.name.toUpperCase()}?"
    title={tooltip(spec.name, spec.bits)}
    onclick={() => inquiry.ask({ kind: 'register', name: spec.name })}
  >
    {spec.name.toUpperCase()}
  </button>
  <span class="value">
    <span class="muted">$</span>{#each parts as name (name)}<button
        class={{ changed: now[name] !== before[name] }}
        tabindex={spec.parts ? 0 : -1}
        title={tooltip(name, partBits)}
        onclick={() => inquiry.ask({ kind: 'register', name })}
      >
        {hex(now[name], partBits).slice(1)}
      </button>{/each}
  </span>
  {#if hasChanged}<del class="muted truncate" title="What it was">
      {hex(before[spec.name], spec.bits)}
    </del>{/if}
</div>

<style>
  .register {
    display: flex;
    align-items: baseline;
    gap: 6px;
    height: 18px;
    line-height: 18px;
    white-space: nowrap;
  }
  .name {
    min-width: 3ch;
  }
  button {
    border-radius: 2px;
    outline-offset: 0;
  }
  button:hover {
    color: var(--accent);
    text-decoration: underline;
  }
  .register:not(.quiet) .changed {
    background: var(--warn-tint);
    color: var(--warn);
    font-weight: 700;
  }
  del {
    font-size: 11px;
    text-decoration-color: color-mix(in srgb, currentColor 45%, transparent);
  }
</style>
