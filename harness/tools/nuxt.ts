import type { Tool } from './tool';

export const nuxt: Tool = {
  name: 'nuxt',
  rootSelector: '#__nuxt',
  releaseMarker: { path: /\/builds\/latest\.json$/ },
  hashedFolder: /(^|\/)_nuxt\/(?!builds\/latest)/,
  hashes: [/(?<=\/_nuxt\/(?:[^/]+\/)*(?:[^/]*\.)?)[\w-]{8}(?=\.\w+$)/],
};
