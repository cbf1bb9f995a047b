import { VitePWA } from 'vite-plugin-pwa';

export default {
  plugins: [
    VitePWA({
      registerType: 'prompt',
      manifest: false,
      workbox: { globPatterns: ['**/*.{js,css,html,json,svg,png,webmanifest}'] },
    }),
  ],
};
