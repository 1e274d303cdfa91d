import { pino } from 'pino';
import { expectTypeOf } from 'vitest';
import { App, type AppModule, type Context, HttpError, requestState } from '../index.js';

const app = new App();

new App({ logger: pino() });
new App({ logger: console });

app.get('/double/<int:n>', (ctx) => expectTypeOf(ctx.params).toEqualTypeOf<{ n: number }>());
app.post('/p/<int:id>(/<slug>)?', { name: 'p' }, (ctx) => {
  expectTypeOf(ctx.params).toEqualTypeOf<{ id: number; slug: string | null }>();
  const anyContext: Context = ctx;
  return anyContext;
});
app.route(['/comments', '/post/<int:pid>/comments'], (ctx) => {
  expectTypeOf(ctx.params.pid).toEqualTypeOf<number | undefined>();
});
app.get('/all', { defaults: { page: 1 } }, (ctx) => expectTypeOf(ctx.params.page).toBeNumber());
app.route({ name: 'show', args: ['a'] }, (ctx) => expectTypeOf(ctx.params.a).toBeString());
// @ts-expect-error: the path has no such variable
app.get('/<int:n>', (ctx) => ctx.params.m);
// @ts-expect-error: get() sets the method
app.get('/', { methods: 'post' }, () => '');

const shared = (ctx: Context): unknown => ctx.params.n;
app.get('/shared/<int:n>', shared);

const user = app.module('user', { prefix: '/users/<int:uid>' });
user.get('/posts/<slug>', (ctx) => {
  expectTypeOf(ctx.params).toEqualTypeOf<{ uid: number; slug: string }>();
});
expectTypeOf(user).toExtend<AppModule>();
expectTypeOf(app).toExtend<AppModule>();
expectTypeOf(app.module('plain')).toExtend<AppModule>();
expectTypeOf(app.module('made', { prefix: String('/x') })).toExtend<AppModule>();

const post = app.get('/post/<int:id>(/<slug>)?', () => '');
post.url({ id: 7 });
// @ts-expect-error: id is a number
post.url({ id: 'seven' });
// @ts-expect-error: id is required
post.url({ slug: 'x' });

app.onError(404, (_ctx, error) => expectTypeOf(error).toEqualTypeOf<HttpError>());
app.onError(RangeError, (_ctx, error) => expectTypeOf(error).toEqualTypeOf<RangeError>());
app.onError(HttpError, (_ctx, error) => error.status);

app.inject({ site: 'weppy' }, (ctx) => ({ path: ctx.request.path }));
app.use(async (ctx, next) => {
  expectTypeOf(requestState<string>().get(ctx)).toEqualTypeOf<string | undefined>();
  expectTypeOf(requestState(() => 1).get(ctx)).toEqualTypeOf<number>();
  return next();
});

const greeter = {
  name: 'greeter',
  defaults: { times: 1 },
  load: (_app: App, config: { times: number }): number => config.times,
};
expectTypeOf(app.extend(greeter, { times: 2 })).toBeNumber();
// @ts-expect-error: the extension has no such setting
app.extend(greeter, { time: 2 });
