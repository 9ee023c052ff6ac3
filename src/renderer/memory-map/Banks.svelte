<!-- @component Each bank as a bar, with its sections to scale. The table is the keyboard's way to them. -->
<script lang="ts">
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { percentOf } from '../../shared/profile.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import type { MappedBank, SectionRow } from './sections.ts';

  interface Props {
    banks: MappedBank[];
    isComplete: boolean;
    chosen: SectionRow | undefined;
    onchoose(row: SectionRow): void;
  }

  /** A bank that is fuller than this stands out. */
  const NEARLY_FULL = 0.95;

  const { banks, isComplete, chosen, onchoose }: Props = $props();
  let pointedAt = $state.raw<SectionRow>();
  const named = $derived(pointedAt ?? chosen);
</script>

<section class="fill" aria-label="Memory map">
  <Toolbar label="Memory map">
    <span class="title">Banks</span>
    {#if named}
      <span class="mono truncate">{printable(named.name)}</span>
      <span class="muted truncate">{counted(named.size, 'byte')} · {named.memory}</span>
    {:else if !isComplete}
      <span class="muted truncate">From the symbol file: bytes outside sections show as free.</span>
    {/if}
  </Toolbar>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, and holds nothing else to focus.) -->
  <div class="scroller" role="group" aria-label="Banks" tabindex="0">
    <table class="table" aria-label="Banks">
      <thead>
        <tr>
          <th>Bank</th>
          <th class="map">Sections</th>
          <th class="figure">Used</th>
          <th class="figure">Free</th>
          <th class="figure">Full</th>
        </tr>
      </thead>
      <tbody>
        {#each banks as { name, size, used, sections } (sections)}
          <tr>
            <td>{name}</td>
            <td>
              <div class="bar" role="img" aria-label={counted(sections.length, 'section')}>
                {#each sections as section (section)}
                  <span
                    role="presentation"
                    class={{ chosen: section === chosen }}
                    style:left="{(section.offset / size) * 100}%"
                    style:width="{(section.size / size) * 100}%"
                    style:background={section.colour}
                    onclick={() => onchoose(section)}
                    onpointerenter={() => (pointedAt = section)}
                    onpointerleave={() => (pointedAt = undefined)}
                  ></span>
                {/each}
              </div>
            </td>
            <td class="figure">{grouped(used)}</td>
            <td class="figure">{grouped(size - used)}</td>
            <td class="figure" class:toned={used > size * NEARLY_FULL} data-tone="warn">
              {percentOf(used, size)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</section>

<style>
  .title {
    padding: 0 var(--space-2) 0 var(--space-1);
    font-weight: 500;
  }
  .mono {
    margin-right: var(--space-1);
  }
  .scroller {
    flex: 1;
    overflow: auto;
  }
  thead th {
    z-index: 2;
  }
  .map {
    width: 100%;
  }
  tbody td {
    height: 28px;
    white-space: nowrap;
  }
  tr > :is(:first-child, :last-child) {
    padding-inline: var(--space-3);
  }
  .bar {
    position: relative;
    height: 18px;
    background: var(--surface-chrome);
    box-shadow: inset 0 0 0 1px var(--border);
  }
  .bar span {
    position: absolute;
    height: 100%;
    min-width: 1px;
    cursor: pointer;
  }
  .bar span:is(:hover, .chosen) {
    z-index: 1;
    outline: 2px solid var(--text);
  }
</style>
