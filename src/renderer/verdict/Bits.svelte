<!-- @component Shows a value in binary, a byte at a time, and marks the bits that differ from `other`. -->
<script lang="ts">
  import { binary } from '../../shared/format.ts';

  const { value, other, bits }: { value: number; other: number; bits: number } = $props();
  const bytes = $derived(binary(value, bits).match(/[01]{1,8}/g)!);
  const otherDigits = $derived(binary(other, bits).slice(1));
</script>

<div>
  {#each bytes as byte, byteIndex (byteIndex)}
    <span>
      {#if byteIndex === 0}%{/if}{#each byte as digit, bit (bit)}
        {#if digit === otherDigits[byteIndex * 8 + bit]}{digit}{:else}<mark>{digit}</mark>{/if}
      {/each}
    </span>
  {/each}
</div>

<style>
  /* A line holds at most two bytes, so that a long word breaks evenly. */
  div {
    max-width: 20ch;
    margin-left: auto;
  }
  span {
    display: inline-block;
    white-space: nowrap;
  }
  span + span {
    margin-left: 1ch;
  }
  mark {
    background: none;
    color: var(--tone);
    font-weight: 700;
    text-decoration: underline;
    text-underline-offset: 3px;
  }
</style>
