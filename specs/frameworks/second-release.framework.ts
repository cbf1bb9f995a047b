import { expect } from 'swoff';
import { clickLink, expectRouterToOpen, expectWorking, HOME, LAKE, RIDGE, test, TRAILS } from './app-pages';
import { appOf, FRAMEWORKS, releaseOf } from './frameworks';
import { readFiles } from './read-files';

const scriptsIn = (root: string) => Object.keys(readFiles(root)).filter((name) => name.endsWith('.js'));

for (const framework of FRAMEWORKS) {
  test.describe(framework.name, { tag: framework.editionsInCi.includes('second') ? [] : '@full' }, () => {
    test.use({ swoffApp: appOf(framework) });

    test('a second release leaves an old tab working, and works offline', async ({ page, context, swoff }) => {
      const root = releaseOf(framework, 'second');
      expect(scriptsIn(root), 'the second release drops a script of the first').not.toEqual(
        expect.arrayContaining(scriptsIn(releaseOf(framework, 'first'))),
      );
      await swoff.open(HOME.path);
      await expectWorking(page, HOME, 'first');
      expect(await swoff.deploy({ root, reload: false })).toEqual({ outcome: 'activated' });

      // A router may notice the deploy, and then load the new release's page.
      await test.step("the old tab's next click works", async () => {
        await clickLink(page, TRAILS);
        await expectWorking(page, TRAILS, 'either');
      });
      await test.step('a new tab shows the new release', async () => {
        const tab = await context.newPage();
        await tab.goto(HOME.path);
        await expectWorking(tab, HOME, 'second');
      });
      await test.step('the new release works offline', async () => {
        await swoff.network.offline();
        const tab = await context.newPage();
        await tab.goto(LAKE.path);
        await expectWorking(tab, LAKE, 'second');
        await expectRouterToOpen(tab, TRAILS, 'second');
        await expectRouterToOpen(tab, RIDGE, 'second');
      });
    });
  });
}
