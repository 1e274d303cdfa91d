import { expectTypeOf } from 'vitest';
import { type Route, type RouteParams, Router } from './index.js';

declare module './index.js' {
  interface RouteConverterTypes {
    flag: boolean;
  }
}

expectTypeOf<keyof RouteParams<'/about'>>().toEqualTypeOf<never>();
expectTypeOf<RouteParams<string>>().toEqualTypeOf<Record<string, unknown>>();
expectTypeOf<RouteParams<'/p/<int(min=1):id>(/<slug>(.<float:v>)?)?/<date:day>'>>().toEqualTypeOf<{
  id: number;
  slug: string | null;
  v: number | null;
  day: Date;
}>();
expectTypeOf<RouteParams<`/<any(a, "b c", u'd'):word>/<any:rest>`>>().toEqualTypeOf<{
  word: 'a' | 'b c' | 'd';
  rest: string;
}>();
expectTypeOf<RouteParams<'/\\(<flag:on>/<other:x>'>>().toEqualTypeOf<{ on: boolean; x: unknown }>();
expectTypeOf<RouteParams<'/u/:id-:"a b"\\:c{.:ext}/*rest'>>().toEqualTypeOf<{
  id: string;
  'a b': string;
  ext: string | null;
  rest: string[];
}>();
expectTypeOf<RouteParams<'/<a>' | '/<a>/<int:b>'>>().toEqualTypeOf<{ a: string; b?: number }>();
expectTypeOf<RouteParams<'/<path:space>:<path:page>_(old)/<int:n>'>>().toEqualTypeOf<{
  space: string;
  page: string;
  n: number;
}>();
expectTypeOf<RouteParams<'/c++/(new)/:id'>>().toEqualTypeOf<{ id: string }>();

const router = new Router<number>();
const post = router.add('/post/<int:id>(/<slug>)?', 1);
post.url({ id: 7 });
post.url({ id: 7, slug: null, page: 2 }, { anchor: 'top' });
post.url([7]);
// @ts-expect-error the id is required
post.url({ slug: 'a' });
// @ts-expect-error the id is required
post.url();
// @ts-expect-error the id is a number
post.url({ id: '7' });
// @ts-expect-error the slug is a string
post.url({ id: 7, slug: 1 });

router.add('/', 1).url();
router.add('/<date:day>', 1).url({ day: '2020-01-31' });
router.add('/<int:page>', 1, { defaults: { page: 1 } }).url();
router.add(String('/<a>'), 1).url({ a: 1 });
expectTypeOf(post).toExtend<Route<number>>();

const match = router.match('GET', '/');
if (match.status === 200) expectTypeOf(match.value).toEqualTypeOf<number>();
