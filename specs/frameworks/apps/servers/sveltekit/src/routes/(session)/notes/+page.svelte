<script>
  import { enhance } from '$app/forms';
  import { sendNote } from '../../../send-note.js';

  let { data } = $props();
  let status = $state('');

  async function send(event) {
    event.preventDefault();
    status = await sendNote(event.currentTarget);
  }
</script>

<h1>Notes</h1>
<ul>
  {#each data.notes as { id, title }, index (id)}
    <li><a href="/notes/{id}" data-sveltekit-preload-data={index === 0 ? 'hover' : 'false'}>{title}</a></li>
  {/each}
</ul>
<form method="post" use:enhance>
  <label>New note <input name="title" required /></label>
  <button>Add</button>
</form>
<form onsubmit={send}>
  <label>Quick entry <input name="title" required /></label>
  <button>Send</button> <output>{status}</output>
</form>
