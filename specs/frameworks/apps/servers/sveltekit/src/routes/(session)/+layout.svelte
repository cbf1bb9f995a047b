<script>
  import { enhance } from '$app/forms';
  import Offline from '$lib/offline.svelte';

  let { data, children } = $props();
</script>

<Offline user={data.user} />
{#if data.user}
  <form method="post" action="/login?/out" use:enhance><button>Sign out</button></form>
{/if}
<main>{@render children()}</main>
