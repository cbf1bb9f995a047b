import trails from '../../../static/trails.json';

export function load() {
  return { trails };
}
