// Uses, over a socket, what the web packages take from other libraries. Mails to the SMTP URL given.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import {
  App,
  cookieSessions,
  docsModule,
  hashPassword,
  smtpMailer,
  TestClient,
  verifyPassword,
} from '@weppy/core';

for (const folder of ['static', 'templates']) mkdirSync(folder, { recursive: true });
writeFileSync('static/site.css', 'p {}');
writeFileSync('templates/frame.html', '<main><%~ it.body %></main>');
writeFileSync('templates/hello.html', "<% layout('frame.html') %><%= it.name %>");

const sessions = cookieSessions({ secret: randomUUID() });
const app = new App({ root: process.cwd() }).use(sessions);
app.get('/hello/:name{.:ending}', { name: 'hello' }, (ctx) => ({ name: ctx.params.name }));
app.get('/visits', async (ctx) => {
  const session = await sessions.of(ctx);
  session.visits = (session.visits ?? 0) + 1;
  return String(session.visits);
});
app.post('/upload', async (ctx) => {
  const file = (await ctx.request.form()).get('file');
  return `${file.name}: ${await file.text()}`;
});
docsModule(app, { title: 'Trial', version: '1' });

const server = await app.listen({ port: 0 });
const client = new TestClient(server.url);
assert.equal((await client.get('/hello/a%3Cb.txt')).text, '<main>a&lt;b</main>');
await client.get('/visits');
assert.equal((await client.get('/visits')).text, '2');
assert.match((await client.get('/static/site.css')).headers.get('content-type'), /^text\/css/);
assert.match((await client.get('/openapi.yaml')).text, /^ {2}title: "?Trial/m);
const [, script] = /<script[^>]* src="([^"]+)"/.exec((await client.get('/docs')).text);
assert.match((await client.get(script)).text, /SwaggerUIBundle/);

const body = new FormData();
body.set('file', new File(['contents'], 'é.txt'));
const answer = await fetch(new URL('/upload', server.url), { method: 'POST', body });
assert.equal(await answer.text(), 'é.txt: contents');
await server.close();

assert.equal(await verifyPassword('open sesame', await hashPassword('open sesame')), true);
const mailer = smtpMailer({ url: process.argv[2], from: 'site@example.com' });
await mailer.send({ to: 'ada@example.com', subject: 'Café', text: 'Hello' });
