import { chaosUser } from 'swoff';
import { html, swoffWorker, test } from '../apps/scratch';

test(
  'the explorer waits for a refill, whose update checks Firefox holds back',
  { tag: '@firefox' },
  async ({ app, swoff }) => {
    app.write({ 'index.html': html(), 'swoff.js': swoffWorker(['/']) });
    const user = await chaosUser(swoff);
    await user.evictCaches();
    await user.recover();
  },
);
