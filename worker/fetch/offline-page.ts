const PAGE = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Offline</title>
<link rel="icon" href="data:,">
<style>:root{color-scheme:light dark;font:1.1rem/1.5 system-ui}body{max-width:30rem;margin:20vh auto 0;padding:0 1.5rem}</style>
<h1>You are offline</h1><p>This page is not saved on your device, and the server cannot be reached.</p>
<p><a href="">Try again</a></p><script>ononline=()=>location.reload()</script>`;

/** For a page under `pages` that was never visited. */
export const offlinePage = () =>
  new Response(PAGE, {
    status: 503,
    headers: { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store', 'Swoff-Page': 'offline' },
  });
