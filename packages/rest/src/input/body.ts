import { type AppRequest, HttpError, type RequestPart } from '@weppy/app';
import { isJsonObject } from '../json-object.js';
import { RestError } from '../rest-error.js';

/** A request's body; in a form, a key that was sent several times has a list. */
export interface RequestBody {
  readonly params: Record<string, unknown>;
  readonly form?: FormBody;
}

/** The parts of a form, by key. */
export interface FormBody {
  readonly parts: ReadonlyMap<string, readonly RequestPart[]>;
  /** The key that the protocol reserves for the whole body as JSON. */
  readonly jsonField?: string;
}

const URLENCODED = 'application/x-www-form-urlencoded';
const EQUALS = 0x3d;

function fromJson(json: unknown): RequestBody {
  if (isJsonObject(json)) return { params: json };
  throw new RestError(400, { request: 'The body must be a JSON object.' });
}

async function fromForm(request: AppRequest, jsonField: string | undefined): Promise<RequestBody> {
  const parts = new Map<string, RequestPart[]>();
  for (const part of await request.parts()) {
    // jQuery, axios and PHP write a list as `tags[]=a&tags[]=b`.
    const key = part.name.endsWith('[]') ? part.name.slice(0, -2) : part.name;
    parts.set(key, [...(parts.get(key) ?? []), part]);
  }
  const params: Record<string, unknown> = Object.create(null);
  for (const [key, all] of parts) {
    params[key] = all.length === 1 ? all[0]?.value : all.map((part) => part.value);
  }
  return { params, form: { parts, jsonField } };
}

async function read(request: AppRequest, jsonField: string | undefined): Promise<RequestBody> {
  const { type } = request;
  if (type.endsWith('json')) return fromJson(await request.json());
  if (type === 'multipart/form-data') return fromForm(request, jsonField);
  const bytes = await request.bytes();
  if (bytes.length === 0) return { params: {}, form: { parts: new Map() } };
  // `curl -d` labels JSON as a form, whose one odd key would be dropped without a word.
  const start = new TextDecoder().decode(bytes.subarray(0, 64));
  const isForm = bytes.includes(EQUALS) && !/^[\s'"]*[{[]|\0/.test(start);
  if (type === URLENCODED && isForm) return fromForm(request, jsonField);
  return fromJson(await request.json());
}

/** Reads a form, or JSON under any other content type; `jsonField` is a form field that holds JSON. */
export async function readBody(request: AppRequest, jsonField?: string): Promise<RequestBody> {
  try {
    return await read(request, jsonField);
  } catch (error) {
    if (!(error instanceof HttpError) || error instanceof RestError) throw error;
    throw new RestError(error.status, { request: error.message }, { headers: error.headers });
  }
}
