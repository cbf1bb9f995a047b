<script>
  let { data } = $props();
</script>

<h1>Home</h1>
<p>Hello, {data.name}.</p>
