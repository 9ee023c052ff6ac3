<!-- @component A change of cost, with its sign: green for a saving. Nothing where there is none. -->
<script lang="ts">
  import { signedFigure } from '../../shared/comparison-text.ts';

  const { value }: { value: number | null } = $props();
</script>

{#if value}<span class="toned" data-tone={value < 0 ? 'pass' : 'fail'}>{signedFigure(value)}</span>{/if}
