<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import { MENUS } from '../../shared/menu.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Keys from './Keys.svelte';

  /** The focused control handles these keys itself, so no command lists them. */
  const LOCAL_KEYS = [
    { title: 'Move through the tests', keys: ['ArrowUp', 'ArrowDown'] },
    { title: 'Fold or unfold a group', keys: ['ArrowLeft', 'ArrowRight'] },
    { title: 'Move through the frame chart; with Shift, select a range', keys: ['ArrowLeft', 'ArrowRight'] },
    { title: 'Find in the source', keys: ['$mod+F'] },
  ];

  const { commands } = useWorkbench();
  let open = $state(false);

  const groups = $derived([
    ...MENUS.map((menu) => ({
      heading: menu,
      entries: commands.all.filter((command) => command.menu === menu && command.keys),
    })),
    { heading: 'In a panel', entries: LOCAL_KEYS },
  ]);

  $effect(() =>
    commands.add([
      {
        id: 'help.shortcuts',
        title: 'Keyboard shortcuts',
        menu: 'Help',
        keys: ['?', '$mod+Slash'],
        icon: Keyboard,
        run: () => (open = true),
      },
    ]),
  );
</script>

<Dialog bind:open title="Keyboard shortcuts" width={1160}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (The arrow keys must be able to scroll it.) -->
  <div class="sheet" role="group" aria-label="Shortcuts" tabindex="0">
    {#each groups as { heading, entries } (heading)}
      <section>
        <h3 class="caption">{heading}</h3>
        <dl>
          {#each entries as { title, keys } (title)}
            <div>
              <dt>{title}</dt>
              {#each keys?.slice(0, 2) as binding (binding)}<dd><Keys {binding} /></dd>{/each}
            </div>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .sheet {
    padding: var(--space-4) var(--space-4) 0;
    outline-offset: -2px;
    columns: 340px;
    column-gap: 32px;
  }
  section {
    padding-bottom: var(--space-4);
  }
  h3 {
    break-after: avoid;
  }
  dl div {
    display: flex;
    align-items: center;
    height: 26px;
    break-inside: avoid;
  }
  dt {
    flex: 1;
  }
  dd + dd::before {
    content: 'or';
    margin: 0 6px;
    color: var(--text-muted);
    font-size: var(--text-small);
  }
</style>
