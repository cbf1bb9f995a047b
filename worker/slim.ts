// A worker of `swoff build` that leaves parts out.
import { HAS_LAZY } from './base/parts';
import { checkConfig } from './config/check-config';
import { fitsLazyRuntime, readStaticConfig } from './config/runtimes';
import { importFullRuntime } from './lifecycle/full-runtime';
import { readConstants } from './start/constants';
import { listen, startRuntime } from './start/runtime';

const config = readConstants();
const { href } = location;
const checked = HAS_LAZY ? fitsLazyRuntime(config) && checkConfig(config, href) : readStaticConfig(config, href);
// Constants that were edited after the build may need the full runtime from the start.
listen(checked ? startRuntime(config.cacheName, checked) : importFullRuntime());
