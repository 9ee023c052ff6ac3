<!-- @component Lists each mock's calls with their registers, and marks the last call before the current moment. -->
<script lang="ts">
  import Drama from '@lucide/svelte/icons/drama';
  import type { DebugOverview, MockCalls } from '../../shared/debug.ts';
  import { grouped, hex, printable } from '../../shared/format.ts';
  import Followed from '../debugger/Followed.svelte';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { placeText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import SideList from '../ui/SideList.svelte';
  import { passedRegisters } from './passed-registers.ts';

  const { connection, debugging, suite } = useWorkbench();
  let known: { mocks: MockCalls[]; overview: DebugOverview } | undefined;
  // All the test's calls are listed, so that hovering over one does not remove the later ones.
  const loaded = debugging.follow(async ({ target }, overview) => {
    if (known?.overview !== overview)
      known = { mocks: await connection.call('debug.mocks', { target, moment: overview.end }), overview };
    return known;
  });
  let chosen = $state<string>();
</script>

<Followed resource={loaded} what={suite.isScript ? 'stubs' : 'mocks'} icon={Drama}>
  {#snippet children({ mocks, overview })}
    {@const mock =
      mocks.find(({ name }) => name === chosen) ?? mocks.find(({ count }) => count > 0) ?? mocks.at(0)}
    {#if mock}
      {@const registers = passedRegisters(overview.cpu.registers)}
      {@const latest = mock.calls.findLast(({ moment }) => moment <= (debugging.shown ?? 0))}
      <SideList
        label="Mocks"
        items={mocks.map(({ name, count }) => ({ id: name, title: printable(name), note: grouped(count) }))}
        selected={mock.name}
        onselect={(id) => (chosen = id)}
      >
        {#if mock.count === 0}
          <PanelState
            title="Not called in this test"
            hint="Choose another mock, or a test that reaches this one."
          />
        {:else}
          <table class="table" aria-label="Calls to {printable(mock.name)}">
            <thead>
              <tr>
                <th scope="col" class="figure">Call</th>
                <th scope="col">From</th>
                <th scope="col" class="figure">Cycle</th>
                {#each registers as { name } (name)}<th scope="col" class="figure">
                    {name.toUpperCase()}
                  </th>{/each}
              </tr>
            </thead>
            <tbody>
              {#each mock.calls as call, index (call.moment)}
                <tr aria-current={call === latest}>
                  <td class="figure">{grouped(mock.count - mock.calls.length + index + 1)}</td>
                  <td>
                    <MomentButton moment={call.moment}>
                      <code>{placeText(call.caller, overview.cpu.addressBits)}</code>
                    </MomentButton>
                  </td>
                  <td class="figure">{grouped(call.moment - overview.start)}</td>
                  {#each registers as { name, bits } (name)}
                    {@const isSame = call.registers[name] === mock.calls[index - 1]?.registers[name]}
                    <td class={['figure', { muted: isSame }]}>{hex(call.registers[name], bits)}</td>
                  {/each}
                </tr>
              {/each}
            </tbody>
          </table>
        {/if}
      </SideList>
    {:else if suite.isScript}
      <PanelState
        icon={Drama}
        title="No stub was called in this test"
        hint="Replace a routine with game.stub, and its calls are listed here with the registers passed."
      />
    {:else}
      <PanelState
        icon={Drama}
        title="This suite has no mocks"
        hint="Replace a routine with a mock, and its calls are listed here with the registers passed."
      />
    {/if}
  {/snippet}
</Followed>

<style>
  td {
    white-space: nowrap;
  }
  code {
    color: var(--accent);
  }
</style>
