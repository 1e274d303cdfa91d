import type { DynamicModel } from '../meta/models/types.js';
import type { Implementation } from './implementation.js';
import type { ModelSet } from './model-set.js';
import type { SetMethods } from './set-types.js';

type Wanted = Implementation<SetMethods<DynamicModel, unknown>>;
type With<Changes> = Omit<ModelSet, keyof Changes> & Changes;
declare function check<_Class extends Wanted>(): void;

check<ModelSet>();
// @ts-expect-error a method is missing
check<Omit<ModelSet, 'sample'>>();
// @ts-expect-error it gives another type
check<With<{ count(): Promise<string> }>>();
// @ts-expect-error it gives no promise
check<With<{ exists(): boolean }>>();
// @ts-expect-error it takes another type
check<With<{ sample(size: string): ReturnType<ModelSet['sample']> }>>();
