export default {
  compatibilityDate: '2026-01-01',
  telemetry: false,
  srcDir: 'src',
  css: ['~/styles.css'],
  routeRules: { '/about': { prerender: true } },
  nitro: { compressPublicAssets: true },
  app: {
    head: {
      title: 'Notes',
      htmlAttrs: { lang: 'en' },
      link: [
        { rel: 'icon', href: '/icon-192.png' },
        { rel: 'manifest', href: '/manifest.webmanifest' },
      ],
    },
  },
};
