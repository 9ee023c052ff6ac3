<!-- @component Shows cycles against a budget, as a bar with a percentage or the factor by which they exceed it. -->
<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import { percentOf } from '../../shared/profile.ts';

  const { cycles, budget }: { cycles: number; budget: number } = $props();
  const isOver = $derived(cycles > budget);
  /** The factor is rounded up, and from 10 on has no decimal, which would only widen the column. */
  const factor = $derived(
    cycles < 10 * budget ? Math.ceil((10 * cycles) / budget) / 10 : Math.ceil(cycles / budget),
  );
</script>

<span
  class="budget"
  class:toned={isOver}
  data-tone={isOver ? 'warn' : 'accent'}
  style:--share="{Math.min(100, (100 * cycles) / budget)}%"
  title="{grouped(Math.abs(budget - cycles))} cycles {isOver ? 'over' : 'under'} the {grouped(
    budget,
  )} of VBlank"
>
  {isOver ? `over ${grouped(factor)}×` : percentOf(cycles, budget)}
</span>

<style>
  .budget {
    display: block;
    min-width: 48px;
    background: linear-gradient(to right, var(--tone) var(--share), var(--border) 0) bottom / 100% 2px
      no-repeat;
    font-size: var(--text-small);
    line-height: 19px;
  }
</style>
