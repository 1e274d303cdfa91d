import { belongsTo, Field, hasMany, Model } from '@weppy/orm';
import { expectTypeOf } from 'vitest';
import { FormField, modelForm } from '../index.js';

class Author extends Model({ name: Field.string(), posts: hasMany(() => Post) }) {}
class Post extends Model({
  title: Field.string(),
  views: Field.int({ optional: true }),
  photo: Field.upload({ optional: true }),
  author: belongsTo(() => Author),
}) {}

const form = modelForm(Post, {
  fields: ['title', 'agree'],
  extra: { agree: FormField.boolean() },
  fieldOptions: { title: { validators: [(title) => (title.length > 9 ? 'Too long' : undefined)] } },
  values: { author: 1 },
  validate: (data) => (data.agree && data.title ? undefined : { agree: 'Please agree' }),
});

expectTypeOf(form.row).toEqualTypeOf<Post | undefined>();
expectTypeOf(form.data.title).toEqualTypeOf<string | undefined>();
expectTypeOf(form.data.views).toEqualTypeOf<number | null | undefined>();
expectTypeOf(form.data.photo).toEqualTypeOf<File | null | undefined>();
expectTypeOf(form.data.agree).toEqualTypeOf<boolean>();

// @ts-expect-error: not a field
modelForm(Post, { fields: ['titel'] });
// @ts-expect-error: not stored in the row
modelForm(Author, { exclude: ['posts'] });
// @ts-expect-error: a row of another model
modelForm(Post, { row: Author.new({ name: 'Ann' }) });
// @ts-expect-error: not a field
modelForm(Post, { values: { autor: 1 } });

declare const author: Author | null;
expectTypeOf(modelForm(Post, { user: author }).row).toEqualTypeOf<Post | undefined>();
modelForm(Post, { user: null });
modelForm(Post, { unrestricted: true });
// @ts-expect-error: the user's row, not its key
modelForm(Post, { user: 1 });
