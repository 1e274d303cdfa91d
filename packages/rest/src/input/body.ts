import { type AppRequest, HttpError } from '@weppy/app';
import { RestError } from '../rest-error.js';

/** A request's body; in a form, a key that was sent several times has a list. */
export interface RequestBody {
  readonly params: Record<string, unknown>;
  readonly isForm: boolean;
}

const URLENCODED = 'application/x-www-form-urlencoded';

/** Whether a value is what JSON calls an object. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function fromJson(json: unknown): RequestBody {
  if (isJsonObject(json)) return { params: json, isForm: false };
  throw new RestError(400, { request: 'The body must be a JSON object.' });
}

function fromForm(form: FormData, jsonField: string | undefined): RequestBody {
  const params: Record<string, unknown> = Object.create(null);
  for (const name of new Set(form.keys())) {
    const values = form.getAll(name);
    params[name] = values.length === 1 ? values[0] : values;
  }
  const text = jsonField === undefined ? undefined : params[jsonField];
  if (typeof text !== 'string') return { params, isForm: true };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new RestError(400, { [`${jsonField}`]: 'The field is not valid JSON.' });
  }
  const files = Object.entries(params).filter(([, value]) => value instanceof File);
  return { params: { ...fromJson(json).params, ...Object.fromEntries(files) }, isForm: false };
}

async function read(request: AppRequest, jsonField: string | undefined): Promise<RequestBody> {
  const { type } = request;
  if (type.endsWith('json')) return fromJson(await request.json());
  if (type === 'multipart/form-data') return fromForm(await request.form(), jsonField);
  const bytes = await request.bytes();
  if (bytes.length === 0) return { params: {}, isForm: true };
  // `curl -d` labels JSON as a form, whose one odd key would be dropped without a word.
  const isJson = /^\s*[{[]/.test(new TextDecoder().decode(bytes.subarray(0, 64)));
  if (type === URLENCODED && !isJson) return fromForm(await request.form(), jsonField);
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
