import type { Markup } from '@weppy/html';
import { checkOptions } from '@weppy/options';
import type { TemplateSet } from './template-set.js';

/** The options of `ctx.render()` and `ctx.layout()`. */
export interface ViewOptions {
  status?: number;
  /** Used when the app has no such file: template source, or a function of the view's values. */
  fallback?: string | ((values: Record<string, unknown>) => Markup | View);
}

/** A template by name or by source, and the folders that its names are found in. */
export type ViewTemplate = { from: TemplateSet } & ({ name: string } | { source: string });

/** A template and its values, rendered once the pipes have seen it. */
export class View {
  readonly template: ViewTemplate;
  values: object;
  status: number | undefined;
  readonly fallback: ViewOptions['fallback'];

  constructor(template: ViewTemplate, values: object, options?: ViewOptions) {
    if (options !== undefined) checkOptions('a view', options, ['status', 'fallback']);
    this.template = template;
    this.values = values;
    this.status = options?.status;
    this.fallback = options?.fallback;
  }
}
