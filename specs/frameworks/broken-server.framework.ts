import { expectRouterToOpen, expectWorking, HOME, LAKE, RIDGE, test, TRAILS } from './app-pages';
import { appOf, FRAMEWORKS } from './frameworks';

const FAULTS = {
  gone: { kind: 'reset' },
  silent: { kind: 'hang' },
  failing: { kind: 'status', status: 503 },
} as const;

for (const framework of FRAMEWORKS) {
  test.describe(framework.name, () => {
    test.use({ swoffApp: appOf(framework) });

    for (const [condition, fault] of Object.entries(FAULTS)) {
      test(
        `after one visit to the home page, the app works with the server ${condition}`,
        { tag: condition === 'gone' ? [] : '@full' },
        async ({ page, context, swoff }) => {
          await swoff.open(HOME.path);
          await expectWorking(page, HOME, 'first');
          await swoff.network.fault(fault);

          await test.step('reload', async () => {
            await page.reload();
            await expectWorking(page, HOME, 'first');
          });
          await test.step('click Trails', () => expectRouterToOpen(page, TRAILS, 'first'));
          await test.step('click Ridge', () => expectRouterToOpen(page, RIDGE, 'first'));
          await test.step('open a deep link in a new tab', async () => {
            const tab = await context.newPage();
            await tab.goto(LAKE.path);
            await expectWorking(tab, LAKE, 'first');
          });
        },
      );
    }
  });
}
