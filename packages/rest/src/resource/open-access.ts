import type { AppRoute, Pipe } from '@weppy/app';
import type { FieldMeta, ModelMeta } from '@weppy/orm';
import { describeRoute, type RestOperation } from '../description/route-description.js';
import { Guard } from '../guards/guard.js';
import type { Serializer } from '../output/serializer.js';
import { type Action, fieldAudience, rowAudience } from '../policy/rules.js';
import type { RelatedView } from './related-views.js';
import type { Resource } from './resource.js';

/** Who gets past a check, from the most to the fewest. `some` is also all that cannot be told. */
const PASSERS = ['anyone', 'any user', 'some'] as const;

type Passers = (typeof PASSERS)[number];

/** A route of a resource, and who gets as far as its handler. */
interface Entrance {
  readonly operation: RestOperation;
  readonly passers: Passers;
}

/** The framework's pipes that let every request by. */
const PASSIVE_PIPES = ['service.json', 'service.xml', 'cors', 'sessions', 'auth', 'authenticate'];

const WRITES: readonly string[] = ['create', 'update', 'delete'];

const fewest = (all: readonly Passers[]): Passers =>
  PASSERS.findLast((passers) => all.includes(passers)) ?? 'anyone';

/** A function that does not take the request gives every user the same. */
const takes = (count: number, hook?: { length: number }): boolean => (hook?.length ?? 0) >= count;

function guardPassers(guard: Guard): Passers {
  return guard.schemes.length === 0 || guard.verifiesUsers ? 'some' : 'any user';
}

function pipePassers(pipe: Pipe, method: string): Passers {
  if (pipe instanceof Guard) return pipe.protects(method) ? guardPassers(pipe) : 'anyone';
  if (pipe.name === 'requireLogin') return 'any user';
  // A database's pipe has no name, and is `rendered`.
  const isPassive = pipe.name === undefined ? pipe.rendered : PASSIVE_PIPES.includes(pipe.name);
  return isPassive || !(pipe.open || pipe.pipe) ? 'anyone' : 'some';
}

function entrancesOf(resource: Resource, route: AppRoute): Entrance[] {
  const described = describeRoute(route);
  if (!described) return [];
  const { guard } = resource;
  const own = guard && described.needsUser ? guardPassers(guard) : 'anyone';
  return route.methods.map((method) => ({
    operation: described.operation,
    passers: fewest([own, ...route.pipeline.map((pipe) => pipePassers(pipe, method))]),
  }));
}

/** Whether no rule, set or check keeps a request from doing this to the rows of others. */
function reachesAllRows(
  { model, options, shape, owner }: Resource,
  operation: RestOperation,
): boolean {
  const action = (WRITES.includes(operation) ? operation : 'read') as Action;
  if (rowAudience(model, action) !== 'everyone' || shape.checked?.includes(action)) return false;
  if (action === 'create') return true;
  if (rowAudience(model, 'read') !== 'everyone' || takes(1, options.dbset)) return false;
  if (action !== 'read' && owner) return false;
  return !((action !== 'read' || operation === 'read') && takes(2, options.getRow));
}

const isPassword = ({ type }: FieldMeta): boolean => type === 'password';

const isAddress = ({ name, rules }: FieldMeta): boolean =>
  rules.is === 'email' || /^e_?mail(_?address)?$/i.test(name);

/** The addresses of a model of users, which is one with a password, that no policy keeps private. */
function openAddresses(model: ModelMeta): FieldMeta[] {
  if (!model.fields.some(isPassword) || rowAudience(model, 'read') !== 'everyone') return [];
  return model.fields.filter((it) => isAddress(it) && fieldAudience(it, 'read') === 'everyone');
}

function serializerOf(resource: Resource, operation: RestOperation): Serializer | undefined {
  if (operation === 'index' || operation === 'sample') return resource.listSerializer;
  return operation === 'read' || operation === 'update' ? resource.serializer : undefined;
}

/** Whether a relation may show any user the rows of others. */
function isOpenView(resource: Resource, path: string, { sources }: RelatedView): boolean {
  const { related, ownerField, dbset } = resource.options;
  if (path === ownerField && takes(1, dbset)) return false;
  const own = related?.[path]?.dbset;
  if (own) return !takes(1, own);
  return sources.every(
    (it) =>
      reachesAllRows(it, 'index') &&
      !(it.guard?.protects('GET') && guardPassers(it.guard) === 'some'),
  );
}

function includedAddresses(resource: Resource): string[] {
  return resource.includes.allowed.flatMap((path) => {
    const view = resource.related.along(path.split('.')).at(-1) as RelatedView;
    if (!isOpenView(resource, path, view)) return [];
    const { target } = view.relation;
    return openAddresses(target)
      .filter(({ name }) => view.serializer.shows(name))
      .map(
        ({ name }) =>
          `The include "${path}" can show one user the ${name} of another. Give ${target.name} a policy with a read rule for its rows or for ${name}, or leave ${name} out in the "related" option.`,
      );
  });
}

/** What is open to more people than is likely meant, each with its fix. No rule is run to tell. */
function findOpenAccess(resource: Resource, routes: readonly AppRoute[]): string[] {
  const { model, parser } = resource;
  const entrances = routes
    .flatMap((route) => entrancesOf(resource, route))
    .filter(({ passers }) => passers !== 'some');
  const open = entrances.filter(({ operation }) => reachesAllRows(resource, operation));
  const problems: string[] = [];
  const writes = WRITES.filter((write) =>
    open.some(({ operation, passers }) => operation === write && passers === 'anyone'),
  );
  if (writes.length > 0) {
    problems.push(
      `Anyone can ${writes.join(', ').replace(/, (?=\w+$)/, ' and ')} its rows. Say who may with ${model.name}.policy({ read, write }), or give the module a guard in "auth".`,
    );
  }
  const updates = open.some(({ operation }) => operation === 'update');
  for (const { field } of updates ? parser.describe('update').keys : []) {
    if (!isPassword(field) || fieldAudience(field, 'write') !== 'everyone') continue;
    problems.push(
      `One user can set the ${field.name} of another. Give ${model.name} a policy with update: (user) => user && { id: user.id }, or add ${field.name} to the parser's "exclude".`,
    );
  }
  for (const { name } of openAddresses(model)) {
    if (!open.some(({ operation }) => serializerOf(resource, operation)?.shows(name))) continue;
    problems.push(
      `One user can read the ${name} of another. Give ${model.name} a policy with a read rule for its rows or for ${name}, or exclude ${name} from what is shown.`,
    );
  }
  const embeds = entrances.some(
    ({ operation }) => operation === 'create' || serializerOf(resource, operation),
  );
  return embeds ? [...problems, ...includedAddresses(resource)] : problems;
}

/** Has the app warn, when it first starts, of what a resource leaves open without saying so. */
export function warnOfOpenAccess(resource: Resource, routes: readonly AppRoute[]): void {
  const { module, options } = resource;
  let isSettled = options.intentionallyOpen === true;
  module.app.events.bind('startup', () => {
    const problems = isSettled ? [] : findOpenAccess(resource, routes);
    isSettled = true;
    if (problems.length === 0) return;
    module.app.log.warn(
      `The REST module "${module.name}" is open. ${problems.join(' ')} If this is meant, set intentionallyOpen: true.`,
    );
  });
}
