import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Field, Model } from '@weppy/orm';
import { afterAll, describe, expect, it } from 'vitest';
import { answers, serve, useDatabase } from '../fixtures/harness.js';
import { RestApi, readOnlyAuthentication, restModule } from '../index.js';

class Paper extends Model({
  title: Field.string(),
  tags: Field.list(Field.string(), { optional: true }),
  pages: Field.list(Field.int(), { optional: true }),
  meta: Field.json({ optional: true }),
  thumb: Field.blob({ optional: true, restRw: true }),
  file: Field.upload({ optional: true }),
}) {}

const JSON_TYPE = 'application/json';
const uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
afterAll(() => rmSync(uploads, { recursive: true, force: true }));
const database = useDatabase(null, { Paper }, { options: { uploads } });

/** A multipart request from `[name, content, filename, type]` for each part. */
function multipart(...parts) {
  const pieces = parts.flatMap(([name, content, filename, type]) => [
    `--b\r\nContent-Disposition: form-data; name="${name}"`,
    filename ? `; filename="${filename}"` : '',
    type ? `\r\nContent-Type: ${type}` : '',
    '\r\n\r\n',
    content,
    '\r\n',
  ]);
  const body = Buffer.concat([...pieces, '--b--\r\n'].map((it) => Buffer.from(it)));
  return { body, headers: { 'content-type': 'multipart/form-data; boundary=b' } };
}

const open = (parser?, options?) =>
  serve(
    (app) => {
      const defaultAuth = readOnlyAuthentication({ protectedMethods: [] });
      new RestApi(app, { defaultAuth }).register(Paper);
      restModule(app, Paper, { parser });
    },
    database,
    options,
  );

// The upload is JSON too, and would make a fine body.
const UPLOAD = ['file', '{"title":"from the upload"}', 'paper.json', JSON_TYPE];

const habits = {
  'plain text': (name, json) => [name, json],
  "a browser's Blob": (name, json) => [name, json, 'blob', JSON_TYPE],
  'a Blob with no type': (name, json) => [name, json, 'blob', 'application/octet-stream'],
  'a type and no file name': (name, json) => [name, json, null, 'Application/JSON; charset=UTF-8'],
  'a byte-order mark': (name, json) => [name, `\ufeff${json}`, 'blob', JSON_TYPE],
  'UTF-16': (name, json) => [name, Buffer.from(`\ufeff${json}`, 'utf16le'), 'blob', JSON_TYPE],
  'Latin-1': (name, json) => [
    name,
    Buffer.from(json, 'latin1'),
    'blob',
    `${JSON_TYPE};charset=iso-8859-1`,
  ],
  'curl -F name=@file': (name, json) => [name, json, 'body.json', 'application/octet-stream'],
  "Python requests' files": (name, json) => [name, json, name],
};

describe.each(['/papers', '/api/paper/'])('JSON beside an upload to %s', (path) => {
  async function store(...parts) {
    const response = await open().post(path, multipart(...parts, UPLOAD));
    expect(response.status, response.text).toBeLessThan(300);
    const row = await Paper.get(response.json().id);
    expect(await (await database.db.uploads.get(row.file)).text()).toBe(UPLOAD[1]);
    return row;
  }

  it.each(Object.keys(habits))('is read from %s', async (habit) => {
    const values = { title: 'Café', tags: ['é'], pages: [1, 2], meta: { title: 'é' } };
    for (const name of ['data', 'metadata']) {
      const json = JSON.stringify({ ...values, file: null });
      expect(await store(habits[habit](name, json))).toMatchObject(values);
    }
    const fields = ['tags', 'pages', 'meta'].map((it) =>
      habits[habit](it, JSON.stringify(values[it])),
    );
    expect(await store(['title', 'Café'], ...fields)).toMatchObject(values);
  });

  it('keeps the fields and the bytes that come with it', async () => {
    const row = await store(
      ['data', '{"title":"a"}'],
      ['title', 'b'],
      ['pages', '3'],
      ['thumb', 'xy', 'blob'],
    );
    expect([row.title, row.pages, Buffer.from(row.thumb).toString()]).toEqual(['a', [3], 'xy']);
    const typed = await store(['paper', '{"title":"a"}', null, JSON_TYPE], ['pages', '3']);
    expect(typed).toMatchObject({ title: 'a', pages: [3] });
  });

  it.each([
    [['title', '"a"', null, JSON_TYPE], 'a'],
    [['title', 'a', null, JSON_TYPE], 'a'],
    [['title', '1.10', null, JSON_TYPE], '1.10'],
    [['title', '{"a":1}', 'blob', JSON_TYPE], '{"a":1}'],
    [['title', '"a"'], '"a"'],
    [['title', 'a', 'title'], 'a'],
  ])('reads the text field %j', async (part, title) => {
    expect((await store(part)).title).toBe(title);
  });

  it('takes nothing else for JSON', async () => {
    const stray = [
      ['extra', '{"pages":[9]}'],
      ['other', '{"pages":[9]}', 'other.json', JSON_TYPE],
    ];
    const row = await store(['title', 'a'], ['tags', '[1]'], ...stray);
    expect([row.tags, row.pages ?? []]).toEqual([['[1]'], []]);
    expect((await store(['title', 'a'], ['tags[]', '["b"]'])).tags).toEqual(['["b"]']);
    expect((await store()).title).toBe('');
  });
});

it.each([
  [[['data', '{', 'blob', JSON_TYPE]], 400, { data: 'The field is not valid JSON.' }],
  [[['meta', '{', 'blob']], 400, { meta: 'The field is not valid JSON.' }],
  [[['json', '[]', null, JSON_TYPE]], 400, { request: 'The body must be a JSON object.' }],
  [
    [
      ['a', '{}'],
      ['b', '{}'],
    ],
    400,
    { request: 'Several parts hold a JSON body: a, b. Send one.' },
  ],
  [
    [['data', Buffer.from([0xe9]), 'blob', JSON_TYPE]],
    400,
    { data: expect.stringContaining('UTF-8') },
  ],
  [
    [['data', '{"__proto__":1}', 'blob', JSON_TYPE]],
    400,
    { data: expect.stringContaining('__proto__') },
  ],
  [
    [['meta', `"${'x'.repeat(99)}"`, 'blob']],
    413,
    { meta: expect.stringContaining('limit of 64') },
  ],
])('names what is wrong with part %#', async (parts, status, errors) => {
  const client = open(undefined, { limits: { json: 64 } });
  await answers(client.post('/papers', multipart(...parts, UPLOAD)), status, { errors });
});

it('reads the part with or without the envelope', async () => {
  for (const part of [
    ['data', '{"paper":{"title":"a"}}'],
    ['paper', '{"title":"a"}'],
  ]) {
    const response = await open({ envelope: 'paper' }).post('/papers', multipart(part, UPLOAD));
    expect(response.json()).toMatchObject({ title: 'a', file: expect.any(String) });
  }
});

it("leaves a part to the parser's own code", async () => {
  const client = open({ computed: { title: ({ source }) => source.name } });
  const response = await client.post(
    '/papers',
    multipart(['source', '{"pages":[9]}', 's.json', JSON_TYPE]),
  );
  expect([response.json().title, response.json().pages ?? []]).toEqual(['s.json', []]);
});
