import { type AppRequest, HttpError } from '@weppy/app';
import { isJsonObject } from '../json-object.js';
import { RestError } from '../rest-error.js';

/** A request's body; in a form, a key that was sent several times has a list. */
export interface RequestBody {
  readonly params: Record<string, unknown>;
  readonly isForm: boolean;
}

const URLENCODED = 'application/x-www-form-urlencoded';
const EQUALS = 0x3d;

function fromJson(json: unknown): RequestBody {
  if (isJsonObject(json)) return { params: json, isForm: false };
  throw new RestError(400, { request: 'The body must be a JSON object.' });
}

async function fromForm(form: FormData, jsonField: string | undefined): Promise<RequestBody> {
  const params: Record<string, unknown> = Object.create(null);
  for (const name of new Set(form.keys())) {
    const values = form.getAll(name);
    // jQuery, axios and PHP write a list as `tags[]=a&tags[]=b`.
    const key = name.endsWith('[]') ? name.slice(0, -2) : name;
    const all = key in params ? [params[key], values].flat() : values;
    params[key] = all.length === 1 ? all[0] : all;
  }
  const given = jsonField === undefined ? undefined : params[jsonField];
  if (given === undefined) return { params, isForm: true };
  if (Array.isArray(given)) {
    throw new RestError(400, { [`${jsonField}`]: 'It was sent more than once.' });
  }
  const text = given instanceof File ? await given.text() : String(given);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new RestError(400, { [`${jsonField}`]: 'The field is not valid JSON.' });
  }
  const files = Object.entries(params).filter(
    ([, value]) => value instanceof File && value !== given && value.name !== '',
  );
  return { params: { ...fromJson(json).params, ...Object.fromEntries(files) }, isForm: false };
}

async function read(request: AppRequest, jsonField: string | undefined): Promise<RequestBody> {
  const { type } = request;
  if (type.endsWith('json')) return fromJson(await request.json());
  if (type === 'multipart/form-data') return fromForm(await request.form(), jsonField);
  const bytes = await request.bytes();
  if (bytes.length === 0) return { params: {}, isForm: true };
  // `curl -d` labels JSON as a form, whose one odd key would be dropped without a word.
  const start = new TextDecoder().decode(bytes.subarray(0, 64));
  const isForm = bytes.includes(EQUALS) && !/^[\s'"]*[{[]|\0/.test(start);
  if (type === URLENCODED && isForm) return fromForm(await request.form(), jsonField);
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
