// Astro would put this app's small stylesheet, script and image into the pages. A larger app has them as files.
export default { vite: { build: { assetsInlineLimit: 0 } } };
