import * as v from 'valibot';
import {
  booleanSchema,
  choiceSchema,
  described,
  DURATION_MS,
  NOT_AN_ARRAY,
  numberSchema,
  settingsSchema,
  textSchema,
  validate,
  type Schema,
} from '../base/validate';
import { messageOf, show } from '../base/wording';
import { isHttpUrl } from '../http/urls';
import { isMockHandler } from '../origin/mocks';
import { readAppOptions } from '../site/app-options';
import { checkedHeaders } from '../site/backend';
import { asOptions, webServersOf } from './app';
import type { SwoffConfig, WebServer } from './settings';

const FIELDS: Record<keyof SwoffConfig, Schema> = {
  app: v.unknown(),
  webServer: v.unknown(),
  handlers: v.unknown(),
  build: v.unknown(),
  check: v.unknown(),
  chaos: v.unknown(),
};

export const CONFIG_KEYS = Object.keys(FIELDS);

/** A refusal does not show the value, which may hold a secret. */
const secret = (name: string, allowed: string, schema: Schema): Schema =>
  v.custom((value) => v.is(schema, value), `${name} must be ${allowed}.`);

const HTTP_URL = v.custom((url) => typeof url === 'string' && isHttpUrl(url) && URL.canParse(url));
const VARIABLES = v.pipe(NOT_AN_ARRAY, v.record(v.string(), v.optional(v.union([v.string(), v.number()]))));

function webServerSchema(name: string): Schema {
  const shown = (key: string) => v.optional(choiceSchema(`${name}.${key}`, ['pipe', 'ignore']));
  const pattern = (key: string) => v.optional(described(`${name}.wait.${key}`, 'a RegExp', v.instance(RegExp)));
  return settingsSchema<WebServer>(name, {
    command: textSchema(`${name}.command`),
    url: v.optional(secret(`${name}.url`, 'an http:// or https:// URL', HTTP_URL)),
    port: v.optional(numberSchema(`${name}.port`, { min: 1, max: 65_535, whole: true })),
    wait: v.optional(settingsSchema(`${name}.wait`, { stdout: pattern('stdout'), stderr: pattern('stderr') })),
    reuseExistingServer: v.optional(booleanSchema(`${name}.reuseExistingServer`)),
    timeout: v.optional(numberSchema(`${name}.timeout`, DURATION_MS)),
    env: v.optional(secret(`${name}.env`, "strings by name, such as { PORT: '3000' }", VARIABLES)),
    cwd: v.optional(textSchema(`${name}.cwd`)),
    stdout: shown('stdout'),
    stderr: shown('stderr'),
    ignoreHTTPSErrors: v.optional(booleanSchema(`${name}.ignoreHTTPSErrors`)),
    gracefulShutdown: v.optional(
      settingsSchema(`${name}.gracefulShutdown`, {
        signal: choiceSchema(`${name}.gracefulShutdown.signal`, ['SIGINT', 'SIGTERM']),
        timeout: numberSchema(`${name}.gracefulShutdown.timeout`, DURATION_MS),
      }),
    ),
    name: v.optional(textSchema(`${name}.name`)),
  });
}

function checkHandlers(name: string, handlers: unknown = []): void {
  validate(described(name, 'an array of msw handlers', v.array(v.unknown())), handlers);
  for (const [index, handler] of (handlers as unknown[]).entries()) {
    validate(
      described(`${name}[${index}]`, "an msw handler, such as http.get('/api', …)", v.custom(isMockHandler)),
      handler,
    );
  }
}

/** Throws if `given` has a wrong key, a wrong `webServer` or wrong `handlers`. */
export function checkConfig(given: unknown): SwoffConfig {
  validate(settingsSchema('The config', FIELDS), given);
  const config = given as SwoffConfig;
  for (const [index, server] of webServersOf(config).entries()) {
    const name = Array.isArray(config.webServer) ? `webServer[${index}]` : 'webServer';
    validate(webServerSchema(name), server);
    if (server.url !== undefined && server.port !== undefined)
      throw new Error(`${name} has both url and port. Give one of them.`);
  }
  checkHandlers('handlers', config.handlers);
  return config;
}

export function checkApp({ app }: SwoffConfig): void {
  try {
    readAppOptions(app, '.');
  } catch (error) {
    throw new Error(messageOf(error).replaceAll('swoffApp', 'app'), { cause: error });
  }
  const { handlers, headers = {} } = asOptions(app);
  checkHandlers('app.handlers', handlers);
  for (const [glob, some] of Object.entries(headers)) {
    try {
      checkedHeaders(some);
    } catch (error) {
      throw new Error(`app.headers[${show(glob)}] cannot be sent. ${messageOf(error)}`, { cause: error });
    }
  }
}
