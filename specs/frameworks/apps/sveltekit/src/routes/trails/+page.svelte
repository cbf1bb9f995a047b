<script>
  import Counter from '$lib/counter.svelte';

  const { data } = $props();
</script>

<h1>Trails</h1>
<p>Choose a walk.</p>
<ul>
  {#each data.trails as { slug, name } (slug)}
    <li><a href="/trails/{slug}">{name}</a></li>
  {/each}
</ul>
<Counter />
