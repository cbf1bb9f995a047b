<script>
  let advice = $state('');

  async function showAdvice() {
    advice = (await import('../packing-list.js')).packingList;
  }
</script>

<h1>Hill walks</h1>
<p>Walks for a day without a signal.</p>
<button onclick={showAdvice}>What to pack</button>
<p>{advice}</p>
