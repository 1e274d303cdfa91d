import type { PipeLike } from '@weppy/app';
import { checkOptions, type OptionKinds } from '@weppy/options';

/** The options of `docsModule`. */
export interface DocsModuleOptions {
  title: string;
  /** The version of your API. */
  version: string;
  /** The name of the module; `docs` by default. */
  name?: string;
  prefix?: string;
  hostname?: string;
  pipeline?: readonly PipeLike[];
  /** Lists only the module of this dotted name and those inside it. */
  modulesTreePrefix?: string;
  description?: string;
  tags?: readonly {
    name: string;
    description?: string;
    externalDocs?: { url: string; description?: string };
  }[];
  servers?: readonly { url: string; description?: string; variables?: Record<string, object> }[];
  termsOfService?: string;
  contact?: { name?: string; url?: string; email?: string };
  licenseInfo?: { name: string; url?: string; identifier?: string };
  /** OpenAPI security schemes by name, beside those of the guards. */
  securitySchemes?: Record<string, { type: string; [key: string]: unknown }>;
  /** What operations without a guard require. */
  security?: readonly Record<string, readonly string[]>[];
  /** Names the schemas of rows and errors under `components`; on by default. */
  produceSchemas?: boolean;
  /** Serves the page; on by default. */
  exposeUi?: boolean;
  /** Where the page is; `/docs` by default. */
  uiPath?: string;
}

const KINDS: OptionKinds<DocsModuleOptions> = {
  title: 'nonEmptyString',
  version: 'nonEmptyString',
  name: 'nonEmptyString',
  prefix: 'string',
  hostname: 'nonEmptyString',
  pipeline: 'list',
  modulesTreePrefix: 'string',
  description: 'nonEmptyString',
  tags: 'list',
  servers: 'list',
  termsOfService: 'nonEmptyString',
  contact: 'object',
  licenseInfo: 'object',
  securitySchemes: 'object',
  security: 'list',
  produceSchemas: 'boolean',
  exposeUi: 'boolean',
  uiPath: 'string',
};

function checkPart(option: string, part: object, needed: string, others: string[]): void {
  checkOptions(`an entry of ${option}`, part, [needed, ...others]);
  if (!(needed in part)) throw new TypeError(`The ${option} of docsModule needs a "${needed}".`);
}

/** Throws for options that would make a document invalid. */
export function checkDocsOptions(options: DocsModuleOptions): void {
  checkOptions('docsModule', options ?? {}, KINDS);
  if (options?.title === undefined || options.version === undefined) {
    throw new TypeError(
      "docsModule needs a title and a version: { title: 'My API', version: '1' }.",
    );
  }
  const { tags = [], servers = [], contact = {}, licenseInfo } = options;
  for (const tag of tags) checkPart('tags', tag, 'name', ['description', 'externalDocs']);
  for (const server of servers) checkPart('servers', server, 'url', ['description', 'variables']);
  if (licenseInfo) checkPart('licenseInfo', licenseInfo, 'name', ['url', 'identifier']);
  checkOptions('the contact of docsModule', contact, ['name', 'url', 'email']);
}
