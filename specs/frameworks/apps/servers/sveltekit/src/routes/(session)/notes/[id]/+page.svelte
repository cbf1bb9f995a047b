<script>
  let { data } = $props();
</script>

<h1>{data.note.title}</h1>
<p>{data.note.text}</p>
