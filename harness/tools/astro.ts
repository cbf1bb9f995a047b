import type { Tool } from './tool';

export const astro: Tool = {
  name: 'astro',
  onVite: { name: 'Astro', pluginName: /^astro:build$/, command: '"swoff build dist --register"' },
  hashedFolder: /(^|\/)_astro\//,
  // An image's hash is followed by one for its size and format.
  hashes: [/(?<=\/_astro\/.*\.)[\w-]{8}_\w+(?=\.\w+$)/, /(?<=\/_astro\/(?:[^/]+\/)*(?:[^/]*\.)?)[\w-]{8}(?=\.\w+$)/],
};
