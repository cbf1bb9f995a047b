import { VitePWA } from 'vite-plugin-pwa';

export default {
  plugins: [
    VitePWA({
      registerType: 'prompt',
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{js,css,html,json,svg,png,webmanifest}'],
        runtimeCaching: [
          {
            urlPattern: /\/api\/walks$/,
            method: 'POST',
            handler: 'NetworkOnly',
            options: { backgroundSync: { name: 'walks' } },
          },
        ],
      },
    }),
  ],
};
