import { expectTypeOf } from 'vitest';
import { defineForm, FormField } from '../index.js';

const Profile = defineForm(
  {
    name: FormField.string({ validators: [(name) => (name.length > 3 ? undefined : 'Short')] }),
    id: FormField.hidden({ datatype: 'int', required: true }),
    site: FormField.string({ datatype: (text: string) => new URL(text) }),
    aliases: FormField.string({ multiple: true, validators: [(list) => list.at(9)] }),
    note: FormField.text({ default: null }),
    age: FormField.int(),
    count: FormField.int({ default: 0 }),
    rank: FormField.int({ default: () => 1 }),
    serial: FormField.bigint({ required: true }),
    price: FormField.decimal({ scale: 2 }),
    born: FormField.date(),
    seen: FormField.datetime({ default: 'now' }),
    news: FormField.boolean(),
    scores: FormField.list({ datatype: 'float' }),
    lines: FormField.textLines(),
    size: FormField.select({ choices: ['S', 'M'], default: 'S' }),
    city: FormField.radioSelect({
      choices: [
        [1, 'Rome'],
        [2, 'Kyoto'],
      ],
    }),
    days: FormField.select({ choices: ['mon', 'tue'], multiple: true }),
    tags: FormField.checkboxSelect({ choices: async (): Promise<[number, string][]> => [] }),
    photo: FormField.image(),
    papers: FormField.file({ multiple: true }),
  },
  { validate: (data) => (data.count > 1 ? { count: 'Too many', _: 'No' } : undefined) },
);

const form = new Profile({ data: { age: 3 }, rows: [['name', 'age'], '-- More --'] });

expectTypeOf(form.data).toEqualTypeOf<{
  name: string;
  id: number;
  site: URL | null;
  aliases: string[];
  note: string | null;
  age: number | null;
  count: number;
  rank: number;
  serial: bigint;
  price: string | null;
  born: string | null;
  seen: Date;
  news: boolean;
  scores: number[];
  lines: string[];
  size: 'S' | 'M';
  city: 1 | 2 | null;
  days: ('mon' | 'tue')[];
  tags: number[];
  photo: File | null;
  papers: File[];
}>();
expectTypeOf(form.fields.age.data).toEqualTypeOf<number | null>();
expectTypeOf(form.errors._).toEqualTypeOf<string | undefined>();

// @ts-expect-error: not a field
form.errors.nope;
// @ts-expect-error: not a number
form.bind({ data: { age: '3' } });
// @ts-expect-error: not a field
new Profile({ rows: ['nope'] });
// @ts-expect-error: not an option
FormField.string({ requierd: true });
// @ts-expect-error: not a number
FormField.int({ default: '1' });
// @ts-expect-error: not a choice
FormField.select({ choices: ['S'], default: 'XL' });
