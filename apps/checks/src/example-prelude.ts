// What an example in a doc comment may use without declaring it, besides the exports of
// @weppy/core. The examples are compiled and never run.
import {
  App,
  Auth,
  AuthUser,
  belongsTo,
  type Context,
  cookieSessions,
  Database,
  Field,
  hasMany,
  type MigrationBuilder,
  type Migrations,
  Model,
} from '@weppy/core';

export class User extends Model(AuthUser, {}) {}

export class Author extends Model({
  name: Field.string(),
  email: Field.string({ unique: true }),
  posts: hasMany(() => Post),
}) {}

export class Post extends Model({
  title: Field.string(),
  body: Field.text({ optional: true }),
  published: Field.bool({ default: false }),
  views: Field.int({ default: 0 }),
  createdAt: Field.datetime({ default: () => new Date() }),
  author: belongsTo(() => Author),
}) {}

export const app = new App();
export const db = new Database('sqlite://:memory:', { models: [User, Author, Post] });
export const sessions = cookieSessions({ secret: process.env.SESSION_SECRET });
export const auth = new Auth(app, { db, sessions, user: User });

export declare const ctx: Context;
export declare const user: User;
export declare const author: Author;
export declare const post: Post;
export declare const migrations: Migrations;
export declare const m: MigrationBuilder;
