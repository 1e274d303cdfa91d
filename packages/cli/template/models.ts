import { AuthUser, belongsTo, Field, hasMany, Model } from '@weppy/core';

// After a change here, run: npx weppy migrations generate "what changed" && npx weppy migrations up

export class User extends Model(AuthUser, {
  notes: hasMany(() => Note),
}) {}

export class Note extends Model({
  title: Field.string({ length: 80, validation: { presence: true } }),
  body: Field.text({ validation: { len: { lte: 2000 } } }),
  author: belongsTo(() => User),
  createdAt: Field.datetime({ default: () => new Date(), rw: [true, false] }),
}) {}
