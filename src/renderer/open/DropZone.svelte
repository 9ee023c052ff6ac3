<!-- @component Opens what is dropped anywhere on the window. -->
<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import { isScriptFile } from '../script/script-files.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { readDropped } from './dropped-files.ts';
  import { suiteAmong } from './suite-among.ts';

  const { connection, notices, suite } = useWorkbench();
  /** Each element that the pointer crosses fires its own enter and leave. */
  let depth = $state(0);

  function whenFiles(handle: (transfer: DataTransfer) => void): (event: DragEvent) => void {
    return (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      handle(event.dataTransfer);
    };
  }

  async function open(transfer: DataTransfer): Promise<void> {
    if (connection.native) {
      const file = suiteAmong([...transfer.files]);
      // Electron gives no path for what is dragged out of an archive or a web page.
      const path = file && connection.native.pathOfFile(file);
      if (!path) throw new Error('That is not a file on this computer. Save it first, then open it.');
      await suite.open(path);
    } else {
      const files = await readDropped(transfer);
      const { path } = await connection.call('suite.openDropped', { files });
      notices.inform(
        files.length === 1 && isScriptFile(path)
          ? 'This is a copy of the script alone, without its game. Drop its whole folder, or use “Open a suite”.'
          : 'This is a copy of what you dropped. To rerun as you edit the original, use “Open a suite”.',
      );
    }
  }
</script>

<svelte:window
  ondragentercapture={whenFiles(() => depth++)}
  ondragleavecapture={whenFiles(() => (depth = Math.max(0, depth - 1)))}
  ondragovercapture={whenFiles((transfer) => (transfer.dropEffect = 'copy'))}
  ondropcapture={whenFiles((transfer) => {
    depth = 0;
    void notices.attempt(() => open(transfer));
  })}
/>

{#if depth > 0}
  <div><FileDown size={28} strokeWidth={1.6} />Drop to open</div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 100;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-tint) 92%, transparent);
    color: var(--accent);
    font-size: var(--text-large);
    font-weight: 600;
    pointer-events: none;
  }
</style>
