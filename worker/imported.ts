// The full runtime, for a slim worker to import. That worker has the constants and the listeners.
import { checkConfig } from './config/check-config';
import { imported } from './lifecycle/full-runtime';
import { readConstants } from './start/constants';
import { startRuntime } from './start/runtime';

const config = readConstants();
imported.swoffRuntime = startRuntime(config.cacheName, checkConfig(config, location.href));
