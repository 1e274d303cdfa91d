import { format } from 'node:util';
import { pino } from 'pino';
import { describe, expect, it } from 'vitest';
import { makeApp } from '../fixtures/harness.js';

const fail = () => {
  throw new Error('no such table');
};

describe('loggers', () => {
  function withPino(options = {}) {
    const lines = [];
    const write = (line) => lines.push(JSON.parse(line));
    const logger = pino({ base: null, timestamp: false, ...options }, { write });
    return { lines, app: makeApp({ logger: logger.child({}) }) };
  }

  it.each(['err', 'failure'])("gives pino an error's message and stack as %s", async (errorKey) => {
    const { app, lines } = withPino({
      errorKey,
      serializers: { [errorKey]: pino.stdSerializers.err },
    });
    app.get('/<name>', fail);
    await app.testClient().get('/caf%c3%a9');
    const error = {
      type: 'Error',
      message: 'no such table',
      stack: expect.stringContaining('logger.test'),
    };
    expect(lines).toEqual([{ level: 50, msg: 'GET /caf%C3%A9 failed', [errorKey]: error }]);
  });

  it('gives pino details of every kind', () => {
    const { app, lines } = withPino();
    app.log.debug('hidden');
    app.log.info('100%s');
    app.log.warn('fields', { path: '/a' });
    app.log.error('text', 'thrown');
    app.log.error('nested', { id: 1, error: new Error('inner') });
    expect(lines).toEqual([
      { level: 30, msg: '100%s' },
      { level: 40, msg: 'fields', path: '/a' },
      { level: 50, msg: 'text', details: 'thrown' },
      { level: 50, msg: 'nested', id: 1, err: expect.objectContaining({ message: 'inner' }) },
    ]);
  });

  it('leaves any other logger as it is, and gives it no placeholders', async () => {
    class MessageFirst {
      lines = [];
      debug() {}
      info() {}
      warn() {}
      fatal() {}
      child() {}
      error(...args) {
        this.lines.push(format(...args));
      }
    }
    const logger = new MessageFirst();
    const app = makeApp({ logger }).use(fail);
    await app.testClient().get('/%c3%a9%d0%b6%s');
    expect(app.log).toBe(logger);
    expect(logger.lines).toEqual([
      expect.stringMatching(/^GET \/%C3%A9%D0%B6%25s failed Error: no such table/),
    ]);
  });
});

describe('secrets in a path', () => {
  const TOKEN = 'Zm9v-YmFyQmF6_cXV4MTIzNDU2Nzg5MGFiY2RlZmdoa';

  it.each([
    ['/reset(/<key>)?', '/reset/s3cret?_next=/s3cret', '/v1/reset(/<key>)?'],
    ['/i/:inviteToken', '/i/s3cret', '/v1/i/:inviteToken'],
    ['/share/<id>/<int:n>', `/share/${TOKEN}/2`, '/v1/share/***/2'],
    ['/share/<id>', `/share/${'0af3'.repeat(8)}.pdf`, '/v1/share/***.pdf'],
    ['/reset/<key>', `/reset/${TOKEN}/no-route`, '/v1/reset/***/no-route'],
    ['/reset/<key>', `/rest/${TOKEN.replace('-', '%2d')}`, '/v1/rest/***'],
    ['/posts/<slug>', '/posts/a-long-title-of-more-than-thirty-two-letters', null],
  ])('%s, asked as %s', async (pattern, path, shown) => {
    const app = makeApp({ prefix: '/v1', debug: true }).use(fail);
    app.get(pattern, () => '');
    const headers = { accept: 'text/html', referer: 'http://localhost/s3cret' };
    const { text } = await app.testClient().get(`/v1${path}`, { headers });
    expect(app.logged.map(([message]) => message)).toEqual([`GET ${shown ?? `/v1${path}`} failed`]);
    expect(text).toContain('no such table');
    expect(text).not.toMatch(/s3cret|YmFyQmF6|0af3/);
  });

  it('stays out of the error for data that cannot be rendered', async () => {
    const app = makeApp();
    app.get('/<token>', () => [1]);
    await app.testClient().get('/s3cret');
    expect(app.logged[0][1].message).toContain('The handler of GET /<token> returned');
  });
});
