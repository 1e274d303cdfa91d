import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from '@weppy/app';
import { belongsTo, Database, Field, hasMany, hasOne, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  docsModule,
  type OpenApiDocument,
  RestApi,
  restDefaults,
  restModule,
  userAuthentication,
} from '../index.js';
import { contractOf, expectValid } from './fixtures/contract.js';

const kinds = {
  string: [(o) => Field.string(o), 'café'],
  text: [(o) => Field.text(o), 'two\nlines'],
  int: [(o) => Field.int(o), -5],
  bigint: [(o) => Field.bigint(o), '1152735103331642317'],
  float: [(o) => Field.float(o), 1.5],
  bool: [(o) => Field.bool(o), false],
  decimal: [(o) => Field.decimal({ precision: 8, scale: 2, ...o }), '-12.50'],
  date: [(o) => Field.date(o), '1975-05-11'],
  time: [(o) => Field.time(o), '15:23:00.250'],
  datetime: [(o) => Field.datetime(o), '1955-11-12T22:04:00.123Z'],
  json: [(o) => Field.json(o), { a: [1, null] }],
  jsonb: [(o) => Field.jsonb(o), [1, 'two']],
  blob: [(o) => Field.blob(o), 'AAH/'],
  password: [(o) => Field.password(o), 'long enough'],
  geometry: [(o) => Field.geometry(o), 'POINT(1 2)'],
  geography: [(o) => Field.geography(o), { type: 'Point', coordinates: [1, 2] }],
  words: [(o) => Field.list(Field.string(), o), ['a', 'b']],
  numbers: [(o) => Field.list(Field.int(), o), [1, 2]],
  choice: [(o) => Field.string({ validation: { in: ['low', 'high'] }, ...o }), 'low'],
};
const fieldsWith = (options) =>
  Object.fromEntries(
    Object.entries(kinds).map(([name, [make]]) => [`${name}Value`, make(options)]),
  );
const full = Object.fromEntries(
  Object.entries(kinds).map(([name, [, it]]) => [`${name}Value`, it]),
);
const nulls = Object.fromEntries(Object.keys(full).map((name) => [name, null]));
const named = (...names) => names.map((name) => `${name}Value`);
const as = (user) => ({ authorization: `Basic ${btoa(`${user}:secret`)}` });

describeEngines('the document and real answers', (engine) => {
  class Owner extends Model({
    name: Field.string(),
    things: hasMany(() => Thing),
    favourite: hasOne(() => Thing),
  }) {}
  class Thing extends Model({
    ...fieldsWith({}),
    owner: belongsTo(() => Owner, { onDelete: 'restrict' }),
    friends: Field.list(
      belongsTo(() => Owner),
      { default: () => [] },
    ),
  }) {}
  class Blank extends Model({
    ...fieldsWith({ optional: true }),
    photo: Field.upload({ optional: true }),
    owner: belongsTo(() => Owner, { optional: true }),
  }) {}
  class Cell extends Model({
    sheet: Field.string({ primaryKey: true }),
    line: Field.int({ primaryKey: true }),
  }) {}
  const measured = named('int', 'bigint', 'float', 'decimal', 'date', 'time', 'datetime');
  const grouped = [...measured, ...named('string', 'bool'), 'owner'];
  let db: Database;
  let uploads: string;
  let document: OpenApiDocument;
  let contract: ReturnType<typeof contractOf>;

  beforeAll(async () => {
    uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
    const models = [Owner, Thing, Blank, Cell];
    db = new Database(await engine.createDatabase(), { models, uploads });
    await db.createTables();
    await Owner.insertMany([{ name: 'ann' }, { name: 'bob' }]);
    const app = new App({ limits: { json: 5000 } });
    restDefaults(app, { intentionallyOpen: true });
    const auth = userAuthentication({ verifyCredentials: (name) => Owner.get({ name }) });
    const docs = docsModule(app, { title: 'Everything', version: '1' });
    restModule(app, Owner, { allowedIncludes: ['things.friends', 'favourite'] });
    restModule(app, Thing, { auth, ownerField: 'owner', allowedIncludes: ['owner', 'friends'] });
    restModule(app, Cell, {
      requireIfMatch: true,
      singleEnvelope: 'cell',
      useEnvelopeOnParse: true,
      listEnvelope: 'cells',
      serializeMeta: false,
    });
    restModule(app, Blank, {
      enabledMethods: ['index', 'read', 'create', 'update', 'group', 'stats', 'sample'],
      groupingAllowedFields: grouped,
      statsAllowedFields: measured,
      allowedIncludes: ['owner'],
    });
    const api = new RestApi(app, { defaultAuth: auth });
    api.register(Thing, { ownerField: 'owner', allowedIncludes: ['owner'] });
    api.register(Blank, { includeResources: ['owner'], intentionallyOpen: true });
    document = docs.document();
    contract = contractOf(app, document);
  });
  afterAll(async () => {
    await db?.close();
    rmSync(uploads, { recursive: true });
  });

  it('pass an independent validator', () => expectValid(document));

  it.each([
    ['/things', '/things/{id}', 201, 422],
    ['/api/thing/', '/api/thing/{id}/', 200, 400],
  ])('agree for every field type and refusal at %s', async (list, one, created, invalid) => {
    const { call, objections } = contract;
    const json = { ...full, friends: [1, 2] };
    expect(objections('post', list, json)).toEqual([]);
    const made = await call(created, 'post', list, { json, headers: as('ann') });
    const params = { id: made.json().id };
    await call(200, 'get', list);
    await call(200, 'get', list, { query: { cursor: '', include: 'owner' } });
    await call(200, 'get', one, { params, query: { include: 'owner' } });
    await call(200, 'get', '/things', { query: { include: 'friends' } });
    await call(200, 'get', '/owners', { query: { include: 'things.friends,favourite' } });
    await call(304, 'get', one, { params, headers: { 'if-none-match': made.headers.get('etag') } });
    const { id: _, owner: __, owner_id: ___, ...sentBack } = made.json();
    expect(objections('put', one, sentBack)).toEqual([]);
    await call(200, 'put', one, { params, json: sentBack, headers: as('ann') });

    await call(400, 'get', list, { query: { include: 'nothing' } });
    await call(401, 'post', list, { json });
    await call(403, 'delete', one, { params, headers: as('bob') });
    await call(404, 'get', one, { params: { id: 999 } });
    await call(409, 'delete', '/owners/{id}', { params: { id: 1 } });
    await call(412, 'put', one, {
      params,
      json: {},
      headers: { ...as('ann'), 'if-match': '"old"' },
    });
    await call(413, 'post', list, { json: { textValue: 'x'.repeat(6000) }, headers: as('ann') });
    await call(invalid, 'post', list, { json: {}, headers: as('ann') });
    await call(200, 'delete', one, { params, headers: as('ann') });
  });

  it('agree for nulls, files, groups, measures and samples', async () => {
    const { call, objections } = contract;
    const stats = () => call(200, 'get', '/blanks/stats', { query: { fields: measured.join() } });
    await stats();
    expect(objections('post', '/blanks', { ...nulls, photo: null, owner: null })).toEqual([]);
    await call(201, 'post', '/blanks', { json: nulls });
    await call(201, 'post', '/blanks', { json: { ...full, owner: 1 } });
    const form = { photo: new File(['bytes'], 'a.txt') };
    expect((await call(201, 'post', '/blanks', { form })).json().photo).toMatch(/\.txt$/);
    await stats();
    for (const field of grouped)
      await call(200, 'get', '/blanks/group/{field}', { params: { field } });
    await call(200, 'get', '/blanks/sample', { query: { include: 'owner' } });
    await call(200, 'get', '/api/blank/');
  });

  it('agree for envelopes and compound keys', async () => {
    const { call, objections } = contract;
    const params = { sheet: 'a', line: 1 };
    expect(objections('post', '/cells', { cell: params })).toEqual([]);
    expect(objections('post', '/cells', params)).not.toEqual([]);
    await call(201, 'post', '/cells', { json: { cell: params } });
    await call(200, 'get', '/cells');
    await call(200, 'get', '/cells/{sheet}/{line}', { params });
    await call(428, 'delete', '/cells/{sheet}/{line}', { params });
  });
});
