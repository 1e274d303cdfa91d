import { App } from '@weppy/app';
import { restModule } from '@weppy/rest';
import { openModels, Post } from '../../data/models.js';
import type { Server, Setup } from '../../harness/contender.js';
import { root } from '../site.js';
import { addJson } from './json.js';
import { listen } from './listen.js';
import { addPage } from './page.js';
import { addSessions } from './session.js';

/** JSON, sessions, REST and a page in one app. */
export function start({ database }: Setup): Promise<Server> {
  const db = openModels(database);
  const app = addPage(addJson(addSessions(new App({ root })))).use(db.pipe);
  restModule(app, Post, { queryAllowedFields: ['id', 'author'], intentionallyOpen: true });
  return listen(app, db);
}
