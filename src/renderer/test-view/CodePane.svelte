<!-- @component Shows the source or the disassembly, under the stepping controls. -->
<script lang="ts">
  import DisassemblyPanel from '../disassembly/DisassemblyPanel.svelte';
  import ScriptBar from '../script/ScriptBar.svelte';
  import SourcePanel from '../source/SourcePanel.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import StepToolbar from '../stepping/StepToolbar.svelte';
  import Guarded from '../ui/Guarded.svelte';
  import InquiryBar from '../who-wrote/InquiryBar.svelte';

  const { code, suspects } = useWorkbench();

  /** Suspects that come late must not take the code from under a user who is reading it. */
  function noticeUse(pane: HTMLElement): void {
    for (const type of ['pointerdown', 'keydown', 'wheel'])
      pane.addEventListener(type, () => suspects.holdDebugger(), { capture: true, passive: true });
  }
</script>

<StepToolbar />
{#if code.showsDisassembly}
  <section class="fill" aria-label="Disassembly" {@attach noticeUse}>
    <Guarded><DisassemblyPanel /></Guarded>
  </section>
{:else}
  <section class="fill" aria-label="Source" {@attach noticeUse}><Guarded><SourcePanel /></Guarded></section>
{/if}
<InquiryBar />
<ScriptBar />
