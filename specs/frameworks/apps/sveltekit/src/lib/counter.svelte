<script>
  import { onMount } from 'svelte';

  let likes = $state(0);
  // The button is in the HTML, and does nothing until the page has hydrated.
  let isHydrated = $state(false);
  onMount(() => (isHydrated = true));
</script>

<button disabled={!isHydrated} onclick={() => likes++}>{likes ? `${likes} for the first edition` : 'Like'}</button>
