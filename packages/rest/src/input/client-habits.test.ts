import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Field, Model } from '@weppy/orm';
import { afterAll, describe, expect, it } from 'vitest';
import { answers, as, serve, useDatabase } from '../fixtures/harness.js';
import { adminAuthentication, RestApi, readOnlyAuthentication, restModule } from '../index.js';

class Note extends Model({
  title: Field.string(),
  tags: Field.list(Field.string(), { optional: true }),
  file: Field.upload({ optional: true }),
  alarm: Field.time({ optional: true }),
}) {}

describe('input as clients send it', () => {
  const uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
  afterAll(() => rmSync(uploads, { recursive: true, force: true }));
  const database = useDatabase(
    null,
    { Note },
    {
      options: { uploads },
      seed: () => Note.insert({ id: 1, title: 'old', file: new File(['x'], 'a.txt') }),
    },
  );
  const open = () =>
    serve((app) => {
      const defaultAuth = readOnlyAuthentication({ protectedMethods: [] });
      new RestApi(app, { defaultAuth }).register(Note);
      return restModule(app, Note, { queryAllowedFields: ['id', 'title'] });
    }, database);
  const asForm = (body) => ({
    body,
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });

  it('takes a time of day marked as UTC, and refuses another offset', async () => {
    const put = (alarm) => open().put('/notes/1', { json: { alarm } });
    expect((await put('15:23:00+00:00')).json().alarm).toBe('15:23:00');
    expect((await put('07:05:00Z')).json().alarm).toBe('07:05:00');
    expect((await put('15:23:00+02:00')).status).toBe(422);
  });

  it('keeps the stored file when a file input is left empty', async () => {
    const client = open();
    const { file } = await Note.get(1);
    const browser = {
      headers: { 'content-type': 'multipart/form-data; boundary=b' },
      body: '--b\r\nContent-Disposition: form-data; name="file"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n--b--\r\n',
    };
    for (const request of [browser, { form: { file: new File([], '') } }, asForm('file=')]) {
      expect((await client.put('/notes/1', request)).json().file).toBe(file);
      expect((await client.put('/api/note/1/', request)).json().file).toBe(file);
    }
    expect(await database.db.uploads.get(file)).not.toBeNull();
    expect((await client.put('/notes/1', { json: { file: null } })).json().file).toBeNull();
  });

  it.each(["'{title:new}'", '"{\\"title\\":\\"a=b\\"}"', '@body.json'])(
    'refuses %s, which is labelled as a form and is none',
    async (body) => {
      const response = await open().put('/notes/1', asForm(body));
      expect([response.status, response.text]).toEqual([400, expect.stringContaining('JSON')]);
    },
  );

  it('reads lists in brackets, and a data field sent as a file', async () => {
    const client = open();
    const listed = await client.put('/notes/1', asForm('tags[]=a&tags[]=b'));
    expect(listed.json().tags).toEqual(['a', 'b']);
    const form = { data: new File(['{"title":"new"}'], 'blob') };
    expect((await client.put('/api/note/1/', { form })).json().title).toBe('new');
    expect((await client.put('/api/note/1/', asForm('data={}&data={}'))).status).toBe(400);
  });

  it('drops no part of a filter or an order', async () => {
    const client = open();
    const filtered = (where) => client.get('/notes', { query: { where } });
    await answers(client.get('/notes?where[title]=x'), 400, {
      errors: { where: 'Send where as JSON text, not as where[title].' },
    });
    await answers(client.get('/notes?sort_by[]=id'), 400, {
      errors: { sort_by: 'Send sort_by as a comma list, not as sort_by[].' },
    });
    await answers(filtered('{"id": {"$gt": 5}, "\\u0069d" : {"$lt": 9}}'), 400, {
      errors: { where: 'The filter has "id" twice in one object. Join the conditions with $and.' },
    });
    const apart = '{"$or": [{"id": 1}, {"title": "\\"id\\": {"}, {"title": "title"}], "id": 1}';
    expect((await filtered(apart)).json().data).toHaveLength(1);
  });

  it("tells a programmer's slips", async () => {
    expect(() => Object.assign(open().made, { allowedSorts: ['title'] })).toThrow('allowedSorts');
    expect(() => new RestApi({ prefix: '/api' })).toThrow('takes an app or a module');

    const warnings = [];
    const logger = { debug() {}, info() {}, error() {}, warn: (text) => warnings.push(text) };
    const auth = adminAuthentication({ verifyCredentials: () => ({ id: 1 }) });
    const client = serve((app) => restModule(app, Note, { auth }), database, { logger });
    expect((await client.delete('/notes/1', as('ann'))).status).toBe(401);
    await client.delete('/notes/1', as('ann'));
    expect(warnings).toEqual([expect.stringContaining('verifyUser')]);
  });
});
