import { App } from '@weppy/app';
import { restModule } from '@weppy/rest';
import { openModels, Post } from '../../data/models.js';
import type { Server, Setup } from '../../harness/contender.js';
import { listen } from './listen.js';

/** A REST module for posts. */
export function start({ database }: Setup): Promise<Server> {
  const db = openModels(database);
  const app = new App().use(db.pipe);
  restModule(app, Post, { intentionallyOpen: true });
  return listen(app, db);
}
