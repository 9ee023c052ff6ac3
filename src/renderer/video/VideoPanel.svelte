<!-- @component Shows decoded video memory at the current moment. -->
<script lang="ts">
  import Tv from '@lucide/svelte/icons/tv';
  import Followed from '../debugger/Followed.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import SideList from '../ui/SideList.svelte';
  import Palette from './Palette.svelte';
  import Sprites from './Sprites.svelte';
  import Tilemap from './Tilemap.svelte';
  import Tiles from './Tiles.svelte';
  import VideoRegisters from './VideoRegisters.svelte';

  const VIEWS = [
    { id: 'tiles', title: 'Tiles', component: Tiles },
    { id: 'tilemap', title: 'Tilemap', component: Tilemap },
    { id: 'sprites', title: 'Sprites', component: Sprites },
    { id: 'palette', title: 'Palette', component: Palette },
    { id: 'registers', title: 'Registers', component: VideoRegisters },
  ];

  const { connection, debugging, preferences } = useWorkbench();
  const inspection = debugging.follow((at) => connection.call('debug.video', at));
  const chosen = $derived(
    preferences.oneOf(
      'video.view',
      VIEWS.map(({ id }) => id),
    ),
  );
  const view = $derived(VIEWS.find(({ id }) => id === chosen) ?? VIEWS[0]);
</script>

<Followed icon={Tv} resource={inspection} what="video memory">
  {#snippet children(video)}
    <SideList
      label="Part of the video hardware"
      items={VIEWS}
      selected={view.id}
      onselect={(id) => preferences.set('video.view', id)}
    >
      <view.component {video} />
    </SideList>
  {/snippet}
</Followed>
