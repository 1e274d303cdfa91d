import { expectTypeOf } from 'vitest';
import { Dispatcher, HIGH } from './index.js';

interface Topics {
  saved: (id: number) => void;
  title: (id: number) => string;
}

const events = new Dispatcher<Topics>();
events.bind('saved', (event, id) => {
  expectTypeOf(event.topic).toEqualTypeOf<'saved'>();
  expectTypeOf(id).toEqualTypeOf<number>();
});
events.bind('saved', (_event, id) => [id].length, { kind: HIGH });
events.bind('title', () => {});
events.bind('title', async (_event, id) => (id ? 'One' : null));
expectTypeOf(events.get(null, { topic: 'title', signal: 'a' }, 1)).toEqualTypeOf<
  string | undefined
>();
expectTypeOf(events.getAsync(null, 'title', 1)).toEqualTypeOf<Promise<string | undefined>>();

// @ts-expect-error unknown topic
events.call(null, 'svaed', 1);
// @ts-expect-error wrong argument
events.call(null, 'saved', '1');
// @ts-expect-error wrong answer
events.bind('title', () => 1);

const untyped = new Dispatcher();
untyped.bind('anything', (_event, text: string) => text.length);
expectTypeOf(untyped.get(null, 'anything', 'a', 2)).toEqualTypeOf<unknown>();
