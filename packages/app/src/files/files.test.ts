import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeTransports, makeApp, PNG } from '../fixtures/harness.js';

const files = {
  'static/js/app.js': '0123456789',
  'static/empty.txt': '',
  'static/cafe\u0301.css': 'a{}',
  'static/.env': 'secret',
  'static-old/a.txt': 'secret',
  'blog/assets/b.css': 'b{}',
};

describeTransports('static files', (clientOf) => {
  it('serves with a type and validators', async () => {
    const client = await clientOf(makeApp({}, files));
    const { text, headers } = await client.get('/static/js/app.js');
    expect([text, headers.get('content-type')]).toEqual([
      '0123456789',
      'text/javascript; charset=utf-8',
    ]);
    const status = async (headers) => (await client.get('/static/js/app.js', { headers })).status;
    expect(await status({ 'if-none-match': `"x", W/${headers.get('etag')}` })).toBe(304);
    expect(await status({ 'if-modified-since': headers.get('last-modified') })).toBe(304);
    expect(await status({ 'if-none-match': '"x"' })).toBe(200);
    expect((await client.head('/static/js/app.js')).headers.get('content-length')).toBe('10');
    expect(await client.get('/static/empty.txt')).toMatchObject({ status: 200, text: '' });
    expect((await client.get('/static/caf\u00e9.css')).text).toBe('a{}');
  });

  it.each([
    [{ range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
    [{ range: 'bytes=8-99' }, 206, '89', 'bytes 8-9/10'],
    [{ range: 'bytes=-3' }, 206, '789', 'bytes 7-9/10'],
    [{ range: 'bytes=10-' }, 416, 'Range Not Satisfiable', 'bytes */10'],
    [{ range: 'bytes=0-1,4-5' }, 200, '0123456789', null],
    [{ range: 'bytes=2-4', 'if-range': '"old"' }, 200, '0123456789', null],
  ])('answers %o', async (headers, status, text, range) => {
    const response = await (await clientOf(makeApp({}, files))).get('/static/js/app.js', {
      headers,
    });
    expect([response.status, response.text, response.headers.get('content-range')]).toEqual([
      status,
      text,
      range,
    ]);
  });

  it('never leaves its folder, nor shows hidden files or folders', async () => {
    const app = makeApp({}, files);
    symlinkSync(join(app.root, 'static-old'), join(app.root, 'static/link'));
    const client = await clientOf(app);
    const names = [
      '..%2Fstatic-old/a.txt',
      '..%5Cstatic-old%5Ca.txt',
      'link/a.txt',
      '.env',
      'js',
      'js/app.js/x',
      'a%00',
      'x'.repeat(5000),
    ];
    for (const name of names)
      expect([400, 404], name).toContain((await client.get(`/static/${name}`)).status);
    expect(app.logged).toEqual([]);
  });

  it('lets browsers keep only the current version for good', async () => {
    const app = makeApp({ static: { version: '1.1.0' } }, files);
    app.module('blog', { prefix: '/blog', staticFolder: 'blog/assets' });
    const client = await clientOf(app);
    const caching = async (path) => (await client.get(path)).headers.get('cache-control');
    expect(await caching(app.url('static', 'js/app.js'))).toContain('immutable');
    expect(await caching('/static/1.0.0/js/app.js')).toBe('no-cache');
    expect(await caching('/static/js/app.js')).toBe('no-cache');
    expect(app.url('blog.static', 'b.css')).toBe('/blog/static/1.1.0/b.css');
    expect((await client.get('/blog/static/1.1.0/b.css')).text).toBe('b{}');
  });
});

describeTransports('uploads', (clientOf) => {
  it('shows true images, and sends all else as a download under its own name', async () => {
    const stored = new Map([
      ['1', new File([PNG, 'x'.repeat(600_000)], 'café (1).txt')],
      ['2', new File(['<script>alert(1)</script>'], 'a".png', { type: 'image/png' })],
      ['3', new File(['<svg/>'], 'a.svg', { type: 'image/svg+xml' })],
    ]);
    const app = makeApp();
    app.serveUploads({ get: async (name) => stored.get(name) ?? null });
    app.get('/direct', () => stored.get('3'));
    const client = await clientOf(app);
    const facts = async (path) => {
      const { headers } = await client.get(path);
      expect(headers.get('content-security-policy')).toContain('sandbox');
      return [headers.get('content-type'), headers.get('content-disposition')];
    };
    expect(await facts(app.url('upload', '1'))).toEqual([
      'image/png',
      `inline; filename="caf_ (1).txt"; filename*=UTF-8''caf%C3%A9%20%281%29.txt`,
    ]);
    expect((await facts('/uploads/1?download'))[1]).toMatch(/^attachment/);
    for (const path of ['/uploads/2', '/uploads/3', '/direct']) {
      expect(await facts(path)).toEqual([
        'application/octet-stream',
        expect.stringMatching(/^attachment/),
      ]);
    }
    const whole = await client.get('/uploads/1');
    expect(whole.bytes).toHaveLength(600_016);
    const again = { headers: { 'if-none-match': whole.headers.get('etag') } };
    expect((await client.get('/uploads/1', again)).status).toBe(304);
    stored.set('1', new File([PNG, 'y'.repeat(600_000)], 'b', { lastModified: 1 }));
    expect((await client.get('/uploads/1', again)).status).toBe(200);
    expect((await client.get('/uploads/1', { headers: { range: 'bytes=1-3' } })).text).toBe('PNG');
    expect((await client.get('/uploads/9')).status).toBe(404);
  });
});
