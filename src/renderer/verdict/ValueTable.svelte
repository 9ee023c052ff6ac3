<script lang="ts">
  import { subjectName } from '../../shared/culprit-text.ts';
  import { grouped, hex, signed } from '../../shared/format.ts';
  import type { Quantity, Subject } from '../../shared/results.ts';
  import Bits from './Bits.svelte';
  import { fitsBits, widthInBits } from './values.ts';

  interface Props {
    subject?: Subject;
    quantity?: Quantity;
    expected: number;
    actual: number;
    addressBits?: number;
  }

  const { subject, quantity, expected, actual, addressBits = 16 }: Props = $props();
  const heading = $derived.by(() => {
    if (quantity?.bits) return quantity.name;
    if (!subject) return 'Value';
    const name = subjectName(subject, addressBits);
    return subject.kind === 'memory' ? `(${name})` : name;
  });
  const bits = $derived(quantity?.bits ?? widthInBits(subject, expected, actual));
</script>

{#snippet row(name: string, show: (value: number) => string | number)}
  <tr>
    <th scope="row">{name}</th>
    <td class="figure">{show(expected)}</td>
    <td class="figure">{show(actual)}</td>
  </tr>
{/snippet}

<table class="table" aria-label="Expected and actual value">
  <thead>
    <tr>
      <th scope="col">{heading}</th>
      <th scope="col" class="figure">{quantity?.isLimit ? 'At most' : 'Expected'}</th>
      <th scope="col" class="figure">Actual</th>
    </tr>
  </thead>
  <tbody>
    {#if quantity && !quantity.bits}
      {@render row(quantity.name, grouped)}
    {:else if !fitsBits(expected, bits) || !fitsBits(actual, bits)}
      {@render row('Decimal', (value) => value)}
    {:else if bits === 1}
      {@render row('State', (value) => (value ? '1 (set)' : '0 (clear)'))}
    {:else}
      {@render row('Hex', (value) => hex(value, bits))}
      {@render row('Decimal', (value) => value)}
      {@render row('Signed', (value) => signed(value, bits))}
      <tr>
        <th scope="row">Binary</th>
        <td class="figure" data-tone="pass"><Bits value={expected} other={actual} {bits} /></td>
        <td class="figure" data-tone="fail"><Bits value={actual} other={expected} {bits} /></td>
      </tr>
    {/if}
  </tbody>
</table>
