<script lang="ts">
  import { untrack } from 'svelte';
  import type { Breakpoint, BreakpointPlace } from '../../shared/api/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import { evaluate } from '../debugger/evaluate.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import { ACCESS_NAMES, describePlace } from './appearance.ts';

  const props: { initial: Breakpoint & { index?: number }; onclose(): void } = $props();
  const workbench = useWorkbench();
  const { breakpoints, connection, debugging } = workbench;
  const initial = untrack(() => props.initial);
  const given = initial.place;
  const watched = given.kind === 'watch' ? given : undefined;

  let trigger = $state<'label' | 'address' | keyof typeof ACCESS_NAMES>(
    watched?.access ?? (given.kind === 'address' ? 'address' : 'label'),
  );
  let where = $state(
    given.kind === 'label'
      ? given.name
      : given.kind === 'address'
        ? hex(given.address, 16)
        : (watched?.address ?? ''),
  );
  let space = $state(watched?.space ?? 'cpu');
  let size = $state<number | null | undefined>(watched?.size);
  let condition = $state(initial.condition ?? '');
  let log = $state(initial.log ?? '');
  let problem = $state<string>();
  const isWatchpoint = $derived(trigger in ACCESS_NAMES);
  const spaces = $derived([...(debugging.session?.overview.spaces.map(({ name }) => name) ?? []), 'port']);

  async function chosenPlace(): Promise<BreakpointPlace> {
    if (given.kind === 'line') return given;
    if (trigger === 'label') return { kind: 'label', name: where.trim() };
    if (trigger !== 'address')
      return { kind: 'watch', space, address: where.trim(), access: trigger, ...(size && { size }) };
    const address = await evaluate(workbench, where);
    if (address < 0 || address >= debugging.session!.overview.spaces[0].size)
      throw new Error(`${where} is outside the CPU’s memory.`);
    return { kind: 'address', address };
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const breakpoint = { place: await chosenPlace(), condition: condition.trim(), log: log.trim() };
      const target = debugging.session?.target;
      const statuses =
        target && (await connection.call('debug.checkBreakpoints', { target, breakpoints: [breakpoint] }));
      problem = statuses?.[0].problem;
      if (problem) return;
      await breakpoints.save(breakpoint, initial.index);
      props.onclose();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form onsubmit={submit} spellcheck="false" autocomplete="off">
  {#if given.kind === 'line'}
    <span>Line</span>
    <code>{describePlace(given)}</code>
  {:else}
    <label for="breakpoint-trigger">Stop on</label>
    <select id="breakpoint-trigger" bind:value={trigger}>
      <option value="label">Reaching a label</option>
      <option value="address">Reaching an address</option>
      {#each Object.entries(ACCESS_NAMES) as [access, name] (access)}<option value={access}>
          {name}
        </option>{/each}
    </select>
    <label for="breakpoint-where">{trigger === 'label' ? 'Label' : 'Address'}</label>
    <!-- svelte-ignore a11y_autofocus -->
    <input id="breakpoint-where" autofocus required maxlength="500" bind:value={where} />
    {#if isWatchpoint}
      <label for="breakpoint-space">In</label>
      <select id="breakpoint-space" bind:value={space}>
        {#each spaces as name (name)}<option value={name}>{name.toUpperCase()}</option>{/each}
      </select>
      <label for="breakpoint-size">Bytes</label>
      <input
        id="breakpoint-size"
        type="number"
        min="1"
        max={0x20000}
        placeholder="The whole variable"
        bind:value={size}
      />
    {/if}
  {/if}
  <label for="breakpoint-condition">Only if</label>
  <!-- svelte-ignore a11y_autofocus -->
  <input
    id="breakpoint-condition"
    autofocus={given.kind === 'line'}
    maxlength="500"
    placeholder={isWatchpoint ? 'value == $FF' : '[score] > 9 && !zf'}
    bind:value={condition}
  />
  <label for="breakpoint-log">Log instead</label>
  <input id="breakpoint-log" maxlength="500" placeholder={'Here at line {scanline:d}'} bind:value={log} />
  {#if problem}<p role="alert">{printable(problem)}</p>{/if}
  <div class="buttons">
    <Button variant="outlined" label="Cancel" onclick={props.onclose} />
    <Button variant="primary" label="Save" type="submit" />
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-4);
  }
  form input[id] {
    font: var(--text-code) var(--font-mono);
    font-variant-ligatures: none;
  }
  p {
    grid-column: 2;
    color: var(--fail);
    overflow-wrap: anywhere;
  }
  .buttons {
    display: flex;
    grid-column: 1 / -1;
    justify-content: end;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
