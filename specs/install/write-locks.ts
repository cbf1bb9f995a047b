import { writeLock } from './locks';
import { test } from './project-folder';
import { PROJECTS } from './projects';

for (const name of Object.keys(PROJECTS)) {
  test(`locks/${name} gets the newest versions`, ({ folder }) => writeLock(folder, name));
}
