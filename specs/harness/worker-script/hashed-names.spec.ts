import { expect, test } from '@playwright/test';
import { hashedNames } from '../../../harness/worker-script/hashed-names';

const words = (text: string) => text.trim().split(/\s+/);

const HASHED = words(`
  assets/index-D5aXiYCX.js assets/home-Bv5Yr-qr.js assets/trails-Ce5mkzH-.js chunk-W5DTLHV4.js main.3f2a1b9c.chunk.js
  static/media/logo.6ce24c58023cc2f8fd88.svg 31d6cfe0d16ae931b73c.js _app/immutable/chunks/BvjnLeud.js
  _astro/index.Dm1x38ly.css _next/static/chunks/1-10nqq3lkyl-.js _nuxt/6MwbR3iv.js`);

const PLAIN = words(`
  app.js app-settings.js jquery-3.7.1.min.js icon-192x192.png fonts/Roboto-SemiBold.woff2 photo-IMG_1234.jpg
  report-20240101.pdf sales-2024Q1v2.csv safeHtml.js lib.parseCss.js Linear_B.js jquery-ui-ja-JP.js users/5f3a9c1e.json
  post-D5aXiYCX.html __next.trails.__PAGE__.txt trails/__data.json _app/version.json logo-deadbeef.png
  _nuxt/builds/latest.json`);

test('a name with a content hash is told from one that a person wrote', { tag: '@node' }, () => {
  for (const name of HASHED) expect.soft([...hashedNames([name])]).toEqual([name]);
  for (const name of PLAIN) expect.soft([...hashedNames([name])]).toEqual([]);
});

test('a hash that reads as words counts only beside a certain one', { tag: '@node' }, () => {
  const doubtful = ['assets/index-DoroLuna.css', 'assets/data-D5aXiYCX.json'];
  const others = ['assets/app-settings.js', 'assets/Roboto-SemiBold.woff2', 'js/theme-DarkMode.js'];
  expect([...hashedNames([...doubtful, ...others])]).toEqual([]);
  expect([...hashedNames([HASHED[0], ...doubtful, ...others])]).toEqual([HASHED[0], ...doubtful]);
});
