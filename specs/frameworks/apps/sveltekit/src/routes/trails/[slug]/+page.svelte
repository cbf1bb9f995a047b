<script>
  import Counter from '$lib/counter.svelte';
  import hills from '../../../hills.svg?no-inline';

  const { data } = $props();
</script>

<h1>{data.trail.name}</h1>
<p>{data.trail.summary}</p>
<img src={hills} alt="Hills" />
<Counter />
