<script module>
  import { registerSwoff } from 'swoff/register';

  let swoff;
</script>

<script>
  let { user } = $props();

  $effect(() => {
    if (!swoff) swoff = registerSwoff('/swoff.js', { user });
    else if (user !== undefined) swoff.setUser(user);
  });
</script>
