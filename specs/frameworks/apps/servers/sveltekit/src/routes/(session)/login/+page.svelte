<script>
  import { enhance } from '$app/forms';
</script>

<form method="post" action="?/in" use:enhance>
  <h1>Sign in</h1>
  <label>Name <input name="name" required /></label>
  <label>Password <input name="password" type="password" /></label>
  <button>Sign in</button>
</form>
