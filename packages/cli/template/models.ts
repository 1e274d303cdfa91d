import { AuthUser, belongsTo, Field, hasMany, Model } from '@weppy/core';

// After changing a field, run: npx weppy migrations generate "what changed" && npx weppy migrations up

export class User extends Model(AuthUser, {
  notes: hasMany(() => Note),
}) {}

export class Note extends Model({
  title: Field.string({ length: 80, validation: { presence: true } }),
  body: Field.text({ validation: { len: { lte: 2000 } } }),
  author: belongsTo(() => User, { formRw: false }),
  createdAt: Field.datetime({ default: () => new Date(), rw: [true, false], formRw: false }),
}) {}

// Who may see and change what. Pages, forms and the API all obey these rules, and what no rule
// allows is denied. `user` is null for a visitor who is not logged in.

// Users see only themselves, and change their account only on the pages under /account.
User.policy({ read: (user) => (user ? { id: user.id } : false) });

// A note is private to its author.
const ownNotes = (user: User | null) => (user ? { author: user.id } : false);
Note.policy({ read: ownNotes, write: ownNotes });
