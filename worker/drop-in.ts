import { installSwoff } from './index';
import { readConstants } from './start/constants';

installSwoff(readConstants());
