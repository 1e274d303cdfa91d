import { App, type Context } from '@weppy/app';
import { Model, type RowSet } from '@weppy/orm';
import { customAuthentication, restModule } from '@weppy/rest';
import { Post as AnyPost, openModels } from '../../data/models.js';
import type { Server, Setup } from '../../harness/contender.js';
import { listen } from './listen.js';

type User = { id: number };

function serveOwnPosts(database: string, byPolicy: boolean): Promise<Server> {
  class Post extends Model(AnyPost) {}
  const counts = { requests: 0, rules: 0 };
  // Finding the user costs next to nothing here, so that it does not hide the policy's cost.
  const auth = customAuthentication((ctx): User => {
    counts.requests++;
    return { id: Number(ctx.request.headers.get('cookie')?.slice('user='.length)) };
  });
  const own = (user: User | null): { author: number } => {
    counts.rules++;
    return { author: user?.id ?? 0 };
  };
  const dbset = async (ctx: Context): Promise<RowSet<typeof Post>> =>
    Post.where(own(await auth.user(ctx)));
  if (byPolicy) Post.policy({ read: own });
  const db = openModels(database, Post);
  const app = new App().use(db.pipe);
  restModule(app, Post, { auth, enabledMethods: ['index'], dbset: byPolicy ? undefined : dbset });
  app.get('/counts', (ctx) => ctx.json(counts));
  return listen(app, db);
}

/** Lists the user's posts under an owner rule. */
export const start = ({ database }: Setup): Promise<Server> => serveOwnPosts(database, true);

/** Lists them with a `where` in the module's `dbset`. */
export const byHand = ({ database }: Setup): Promise<Server> => serveOwnPosts(database, false);
