import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import { compileRules, type Rules, validate, valueParsers } from './index.js';

const count = await validate('1', { is: 'int', gt: 0 });
if (count.error === null) expectTypeOf(count.value).toEqualTypeOf<number>();

const moments = await validate([], { is: 'list:datetime' });
if (moments.error === null) expectTypeOf(moments.value).toEqualTypeOf<Date[]>();

const optional = await validate('', { is: 'int', allow: 'empty' });
if (optional.error === null) expectTypeOf(optional.value).toBeUnknown();

const list = valueParsers.list('1', valueParsers.bigint);
if (!list.error) expectTypeOf(list.value).toEqualTypeOf<bigint[]>();

compileRules({ custom: [z.string(), (text: string) => text !== 'a' || 'Not a', async () => {}] });
compileRules({ in: [1, [2, 'Two'], { value: 3, label: 'Three', group: 'Odd' }] });
compileRules({ is: { 'list:bool': { splitter: ',' } }, gt: ({ values }) => values?.start });
expectTypeOf({ presence: true, len: { range: [1, 3] } } as const).toExtend<Rules>();

// @ts-expect-error a misspelt rule
await validate('', { presense: true });
// @ts-expect-error a misspelt rule beside a type
await validate('', { is: 'int', gtee: 1 });
// @ts-expect-error a misspelt type
compileRules({ is: 'integer' });
// @ts-expect-error a misspelt option
compileRules({ len: { max: 3 } });
// @ts-expect-error an option of another type
compileRules({ is: { int: { scale: 2 } } });
// @ts-expect-error a misspelt inner rule
compileRules({ not: { eqals: 1 } });
// @ts-expect-error a new value must be wrapped in { value }
compileRules({ custom: () => 5 });
