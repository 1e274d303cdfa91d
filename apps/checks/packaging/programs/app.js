import assert from 'node:assert/strict';
import { App } from '@weppy/app';

const app = new App();
app.get('/double/<int:n>', (ctx) => ctx.renderString('<%= it.n * 2 %>', ctx.params));
const server = await app.listen({ port: 0 });
assert.equal(await (await fetch(new URL('/double/2', server.url))).text(), '4');
await server.close();
