import { expect } from 'swoff';
import { BOBS_NOTES, expectWorking, NOTES, signIn, test } from './notebook';
import { SERVER_APPS } from './server-apps';

for (const serverApp of SERVER_APPS.filter(({ name }) => ['Next.js', 'SvelteKit'].includes(name))) {
  test.describe(serverApp.name, { tag: '@full' }, () => {
    test.use({ serverApp });

    test('two users on two devices each have their own notes offline', async ({ context, page, swoff }) => {
      await swoff.open('/login');
      await signIn(page, 'alice');
      const bob = await swoff.newDevice();
      await bob.swoff.open('/login');
      await signIn(bob.page, 'bob');
      const alicesPhone = await swoff.newDevice({ storageState: await context.storageState() });
      await alicesPhone.swoff.open('/');
      expect(alicesPhone.swoff.network.writes()).toEqual([]);

      await bob.swoff.bumpCacheName();
      for (const [device, notes] of [
        [bob, BOBS_NOTES],
        [alicesPhone, NOTES],
      ] as const) {
        await device.swoff.deploy();
        await device.page.goto(notes.path);
        await expectWorking(device.page, notes, 'first');
        await expect(device.swoff).toHaveCached(notes.path);
        await device.swoff.network.offline();
        await device.page.reload();
        await expectWorking(device.page, notes, 'first');
      }
      await expect(bob.page.getByRole('main')).not.toContainText(NOTES.text);
      await expect(swoff).toServe('/login', { from: 'network', text: 'Sign in' });
    });
  });
}
