<script>
  import '../styles.css';

  const { children } = $props();
</script>

<nav><a href="/">Home</a> <a href="/trails">Trails</a></nav>
<main>{@render children()}</main>
<footer>Guide, first edition</footer>
