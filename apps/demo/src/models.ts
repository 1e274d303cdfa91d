import { AuthUserBasic, belongsTo, Field, hasMany, Model, T } from '@weppy/core';

/** An account. Weppy's base model brings the e-mail address, the password and the status. */
export class User extends Model(AuthUserBasic, {
  username: Field.string({
    unique: true,
    validation: { match: { expression: '[A-Za-z0-9_]{2,20}', strict: true }, lower: true },
    info: T('2 to 20 letters, digits or underscores'),
    registrationRw: true,
    profileRw: [true, false],
  }),
  bio: Field.string({ length: 160, profileRw: true }),
  avatar: Field.upload({ optional: true, validation: { is: 'image' }, profileRw: true }),
  messages: hasMany(() => Message),
  follows: hasMany(() => Follow, { field: 'follower' }),
  followers: hasMany(() => Follow, { field: 'followed' }),
  notices: hasMany(() => Notice, { field: 'user' }),
}) {}

const Dated = Model({
  createdAt: Field.datetime({ default: () => new Date(), rw: [true, false], formRw: false }),
});

/** A post. This one declaration feeds its table, its form, both APIs and their documentation. */
export class Message extends Model(Dated, {
  text: Field.text({ label: T('Message'), validation: { presence: true, len: { lte: 280 } } }),
  image: Field.upload({ optional: true, validation: { is: 'image' } }),
  user: belongsTo(() => User, { rw: [true, false], formRw: false }),
  hidden: Field.bool({ default: false, rw: false }),
}) {
  /** The messages that no moderator has hidden. */
  static visible() {
    return Message.where({ hidden: false });
  }
}

/** One user following another. */
export class Follow extends Model({
  follower: belongsTo(() => User),
  followed: belongsTo(() => User),
}) {
  static indexes = { pair: { fields: ['follower', 'followed'], unique: true } };
}

/** Tells a user that someone followed them or, with a message, mentioned them. */
export class Notice extends Model(Dated, {
  user: belongsTo(() => User),
  actor: belongsTo(() => User),
  message: belongsTo(() => Message, { optional: true, onDelete: 'cascade' }),
}) {}
