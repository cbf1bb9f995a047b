import { graphql, http, HttpResponse } from 'msw';
import { expect, html, swoffWorker, test } from '../../apps/scratch';

for (const api of ['http://api.example.test', 'https://api.example.test']) {
  test(`a mock of ${api} sits behind the worker: cached, faulted, logged and cut`, async ({ app, swoff }) => {
    app.write({ 'index.html': html(), 'swoff.js': swoffWorker(['/', { url: `${api}/birds` }]) });
    await swoff.mock(
      http.get(`${api}/birds`, () => HttpResponse.json(['avocet'])),
      http.put(`${api}/birds/:id`, async ({ request }) =>
        HttpResponse.text(await request.text(), { headers: { 'x-own': '1' } }),
      ),
      graphql.query('Bird', () => HttpResponse.json({ data: { bird: 'curlew' } })),
    );
    await swoff.open();
    await expect(swoff).toServe(`${api}/birds`, { from: 'network', text: '["avocet"]' });

    // Both need a preflight.
    const headers = { 'content-type': 'application/json', authorization: 'Bearer a' };
    const put = { method: 'PUT', headers, body: '{}', credentials: 'include' } as const;
    await swoff.network.fault({ kind: 'status', url: api, times: 1 });
    expect(await swoff.fetch(`${api}/birds/1`, put)).toMatchObject({ status: 503 });
    expect(await swoff.fetch(`${api}/birds/1`, put)).toMatchObject({ text: '{}', headers: { 'x-own': '1' } });
    const query = { method: 'POST', headers, body: '{"query":"query Bird { bird }"}' };
    expect((await swoff.fetch(`${api}/graphql`, query)).text).toContain('curlew');

    await expect(swoff).toServe(`${api}/unmocked`, { from: 'failed' });
    expect(swoff.network.requests()).toContainEqual({
      method: 'GET',
      url: `${api}/unmocked`,
      status: 0,
      fault: 'blocked',
    });
    await swoff.network.offline();
    await expect(swoff).toServe(`${api}/birds`, { from: 'cache', text: '["avocet"]' });
    expect(await swoff.fetch(`${api}/birds/1`, put)).toMatchObject({ source: 'failed' });
  });
}

test('page.request and the request fixture go through the gateway, over HTTPS too', async ({
  app,
  page,
  request,
  swoff,
}) => {
  app.write({ 'a.txt': 'a' });
  await swoff.mock(http.post('https://api.example.test/echo', ({ request }) => new HttpResponse(request.body)));
  for (const client of [page.request, request]) {
    expect(await (await client.get('/a.txt')).text()).toBe('a');
    expect(await (await client.post('https://api.example.test/echo', { data: 'hello' })).text()).toBe('hello');
  }
  await swoff.network.offline();
  await expect(request.get('/a.txt')).rejects.toThrow('Parse Error: Duplicate Content-Length');
  expect(swoff.network.requests().map(({ status }) => status)).toEqual([200, 200, 200, 200, 0]);
});
