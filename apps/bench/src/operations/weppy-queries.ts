import { openModels, Post } from '../data/models.js';
import { asOperations } from './queries.js';

/** The reads through weppy's models. */
export const { get, byAuthor, hundredAfter } = asOperations((database) => {
  const db = openModels(database);
  return {
    get: (id) => Post.get(id),
    byAuthor: (author) => Post.where({ author }).select(),
    hundredAfter: (id) => Post.where((p) => p.id.gt(id)).select({ orderBy: 'id', limit: 100 }),
    close: () => db.close(),
  };
});
