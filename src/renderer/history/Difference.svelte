<!-- @component A change of cost with its sign, in green for a saving. It draws nothing where there is no change. -->
<script lang="ts">
  import { boundPrefix, signedFigure } from '../../shared/comparison-text.ts';

  const { value, isLowerBound = false }: { value: number | null; isLowerBound?: boolean } = $props();
</script>

{#if value}
  <span class="toned" data-tone={value < 0 ? 'pass' : 'fail'}>
    {boundPrefix(value, isLowerBound)}{signedFigure(value)}
  </span>
{/if}
