import { expect, test } from '@playwright/test';
import { namedFiles } from '../../../harness/worker-script/named-files';

test("the files that an app's code names are found, through the scripts that it names", { tag: '@node' }, async () => {
  const files = {
    'js/main.js':
      'import("./chart.js"); load({ 7: "8a1ad33e" }); go("/help.html"); get(`de/words.json`, "/version.json");',
    'js/chart.js': 'new URL("../img/axis.svg?v=1", import.meta.url)\n//# sourceMappingURL=/js/chart.js.map',
    'js/7.8a1ad33e.chunk.js': '',
    'js/chart.js.map': '',
    'js/unused.js': '"/img/unused.png"',
    'img/axis.svg': '',
    'img/unused.png': '',
    'de/words.json': '',
    'fr/words.json': '',
    'help.html': '',
    'version.json': '',
  };
  const named = await namedFiles(Object.keys(files), ['js/main.js'], (name) => Promise.resolve(files[name]));
  expect(named.sort()).toEqual(['de/words.json', 'img/axis.svg', 'js/7.8a1ad33e.chunk.js', 'js/chart.js']);
});
