<!-- @component The "Save as test" command, and its dialog. -->
<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import SaveTestForm from './SaveTestForm.svelte';

  const { commands, player, suite } = useWorkbench();
  let open = $state(false);

  $effect(() =>
    commands.add([
      {
        id: 'play.saveTest',
        title: 'Save the play as a test…',
        menu: 'File',
        keys: ['Alt+Shift+KeyS'],
        icon: FlaskConical,
        enabled: () => suite.connected && player.game !== null && suite.input.frame > 0,
        async run() {
          player.pause();
          await player.machine.settled();
          open = true;
        },
      },
    ]),
  );
</script>

<Dialog bind:open title="Save as test" width={900}>
  {#if player.game}<SaveTestForm game={player.game} onclose={() => (open = false)} />{/if}
</Dialog>
