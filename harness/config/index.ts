import type { SwoffConfig } from './settings';

export type { BuildSettings, ChaosSettings, CheckSettings, SwoffConfig, WebServer } from './settings';

/** Gives the default export of `swoff.config.ts` its type. */
export function defineConfig(config: SwoffConfig): SwoffConfig {
  return config;
}
