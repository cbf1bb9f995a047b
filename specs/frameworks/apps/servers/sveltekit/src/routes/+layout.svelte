<script>
  import '../styles.css';

  let { children } = $props();
  let tip = $state('');
</script>

<nav><a href="/">Home</a> <a href="/notes">Notes</a> <a href="/about">About</a></nav>
{@render children()}
<aside><button onclick={async () => (tip = (await import('../tip.js')).tip)}>Show tip</button> {tip}</aside>
<footer>Notebook, first edition</footer>
