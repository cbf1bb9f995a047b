<script>
  import Counter from '$lib/counter.svelte';
</script>

<h1>Hill walks</h1>
<p>Walks for a day without a signal.</p>
<Counter />
