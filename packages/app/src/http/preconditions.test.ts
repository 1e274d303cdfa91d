import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { makeApp } from '../fixtures/harness.js';

const EARLIER = 'Sun, 06 Nov 1994 08:49:36 GMT';
const MODIFIED = 'Sun, 06 Nov 1994 08:49:37 GMT';
const range = 'bytes=0-1';

function site() {
  const lastModified = Date.parse(MODIFIED) + 500;
  const app = makeApp({}, { 'static/a.txt': 'abcdef' });
  utimesSync(join(app.root, 'static/a.txt'), lastModified / 1000, lastModified / 1000);
  const file = new File(['abcdef'], 'a.txt', { lastModified });
  app.serveUploads({ get: () => file });
  app.route('/own', (ctx) =>
    ctx.header('etag', '"a,b"').header('last-modified', MODIFIED).file(file),
  );
  app.get('/bare', () => file);
  return app.testClient();
}

it.each(['/static/a.txt', '/uploads/a.txt', '/own'])(
  'judges the conditions on %s',
  async (path) => {
    const client = site();
    const etag = (await client.get(path)).headers.get('etag');
    const cases = [
      [{ 'if-match': etag }, 200],
      [{ 'if-match': `"x,y", ${etag}` }, 200],
      [{ 'if-match': '*' }, 200],
      [{ 'if-match': '"x"' }, 412],
      [{ 'if-match': `W/${etag}` }, 412],
      [{ 'if-match': '"x"', 'if-none-match': etag }, 412],
      [{ 'if-match': '"x"', range: 'bytes=99-' }, 412],
      [{ 'if-match': etag, 'if-unmodified-since': EARLIER }, 200],
      [{ 'if-match': etag, 'if-none-match': etag }, 304],
      [{ 'if-match': etag, range }, 206],
      [{ 'if-unmodified-since': MODIFIED }, 200],
      [{ 'if-unmodified-since': EARLIER, 'if-none-match': etag }, 412],
      [{ 'if-unmodified-since': 'Sunday, 06-Nov-94 08:49:36 GMT' }, 412],
      [{ 'if-unmodified-since': 'Sun Nov  6 08:49:36 1994' }, 412],
      [{ 'if-unmodified-since': 'Sun Nov  6 08:49:37 1994' }, 200],
      [{ 'if-unmodified-since': '1990' }, 200],
      [{ 'if-none-match': `W/${etag}`, range }, 304],
      [{ 'if-none-match': '"x"', 'if-modified-since': MODIFIED }, 200],
      [{ 'if-modified-since': MODIFIED }, 304],
      [{ 'if-modified-since': EARLIER }, 200],
      [{ 'if-modified-since': '2099' }, 200],
      [{ 'if-range': etag, range }, 206],
      [{ 'if-range': MODIFIED, range }, 206],
      [{ 'if-range': `W/${etag}`, range }, 200],
      [{ 'if-range': EARLIER, range }, 200],
    ];
    for (const [headers, status] of cases) {
      expect((await client.get(path, { headers })).status, JSON.stringify(headers)).toBe(status);
    }
    expect((await client.head(path, { headers: { 'if-match': '"x"' } })).status).toBe(412);
  },
);

it('matches no tag to a file without one, and leaves a write to its handler', async () => {
  const client = site();
  const status = async (headers) => (await client.get('/bare', { headers })).status;
  expect(await status({ 'if-match': '"x"' })).toBe(412);
  expect(await status({ 'if-match': '*', 'if-unmodified-since': EARLIER })).toBe(200);
  expect((await client.post('/own', { headers: { 'if-match': '"x"' } })).status).toBe(200);
  expect((await client.get('/static/none', { headers: { 'if-match': '*' } })).status).toBe(404);
});
