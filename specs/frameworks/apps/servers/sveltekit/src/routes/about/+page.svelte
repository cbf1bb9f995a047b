<script>
  import Offline from '$lib/offline.svelte';
</script>

<Offline />
<main>
  <h1>About</h1>
  <p>The same for everybody.</p>
</main>
