import type { Tool } from './tool';

export const next: Tool = {
  name: 'next',
  rootSelector: '#__next',
  hashedFolder: /(^|\/)_next\/static\//,
  buildId: /(?<=(?:^|\/)_next\/data\/)[^/]+|(?<=(?:^|\/)_next\/static\/)[^/]+(?=\/_\w+Manifest\.js)/,
  // Turbopack's.
  hashes: [/(?<=\/_next\/static\/(?:[^/]+\/)+(?:[^/]*[.-])?)(?![\da-f-]{13}\.)\d[\w.~-]{12}(?=\.\w+$)/],
  // It cuts a page's data into several scripts.
  textBreak: /"\]\)<\/script><script[^>]*>self\.__next_f\.push\(\[1,"/,
  ownWrites: /\/__nextjs[\w-]*(\/|$)/i,
  serverBuild: {
    files: ['BUILD_ID', 'routes-manifest.json'],
    refusal: (folder) =>
      `${folder} holds the files of a Next.js server, which a static host cannot serve.\n\n` +
      "Set output: 'export' in the Next.js config, build the app, and name the folder out.",
  },
};
