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
}) {}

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

// Who may see and change what. The pages, the forms, both APIs and the pictures obey these rules.

User.policy({ read: true, fields: { email: { read: false } } });

const isModerator = (user: User | null) => user?.authGroups.where({ role: 'moderators' }).exists();

Message.policy({
  read: async (user: User | null) => (await isModerator(user)) || { hidden: false },
  write: (user) => (user ? { user: user.id, hidden: false } : false),
});

/** The messages that everyone may read. Timelines show these, to moderators too. */
export const publicMessages = () => Message.for(null);

Follow.policy({ read: true, write: (user) => (user ? { follower: user.id } : false) });

Notice.policy({
  read: (user) =>
    user ? { user: user.id, $or: [{ message: null }, { message: publicMessages() }] } : false,
});
