import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { APPS, FRAMEWORKS } from './frameworks';
import { SERVER_APPS } from './server-apps';

const onServers = SERVER_APPS.map((app) => ({ ...app, name: `${app.name} server`, folder: `servers/${app.folder}` }));

// The other specs run the manual's commands. This one holds the manual's files to the apps that they run on.
for (const { name, folder, recipe } of [...FRAMEWORKS, ...onServers]) {
  for (const [file, text] of Object.entries(recipe.files)) {
    test(`the manual shows the ${file} of the ${name} app`, () => {
      expect(text).toBe(fs.readFileSync(path.join(APPS, folder, file), 'utf8'));
    });
  }
}
