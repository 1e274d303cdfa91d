import { type AppModule, type AppModuleOptions, service } from '@weppy/app';

/** A prefix as a module's name: `/api/v1` is `api_v1`. */
export function nameFromPrefix(prefix: string): string | undefined {
  return prefix.match(/[\p{L}\p{N}_]+/gu)?.join('_');
}

/** Makes a module that speaks JSON, under the first of the names that its parent takes. */
export function openModule(
  parent: AppModule,
  [name = '', ...others]: readonly string[],
  options: AppModuleOptions,
): AppModule {
  const pipeline = [service.json, ...(options.pipeline ?? [])];
  try {
    return parent.module(name, { ...options, pipeline }) as AppModule;
  } catch (error) {
    if (others.length === 0) throw error;
    return openModule(parent, others, options);
  }
}
