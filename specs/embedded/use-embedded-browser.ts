import { embeddedBrowser } from '../../fixtures/browser/launch/embedded-browser';

/** Playwright's workers inherit these variables, and SWOFF_BROWSER wins over any browser on the machine. */
export default async function useEmbeddedBrowser() {
  const { executablePath, env } = (await embeddedBrowser(process.env))!;
  Object.assign(process.env, env, { SWOFF_BROWSER: executablePath });
}
