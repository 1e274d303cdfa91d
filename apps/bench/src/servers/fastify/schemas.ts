const fields = {
  title: { type: 'string', minLength: 1, maxLength: 255 },
  body: { type: 'string', default: '' },
  views: { type: 'integer', default: 0 },
  published: { type: 'boolean', default: false },
  author: { type: 'integer' },
};

const post = { type: 'object', properties: { id: { type: 'integer' }, ...fields } };

const meta = {
  type: 'object',
  properties: {
    object: { type: 'string' },
    has_more: { type: 'boolean' },
    total_objects: { type: 'integer' },
  },
};

/** An object with a page number. */
export const paging = {
  type: 'object',
  properties: { page: { type: 'integer', minimum: 1, default: 1 } },
};

/** The schemas of the list route. */
export const listSchema = {
  querystring: paging,
  response: { 200: { type: 'object', properties: { data: { type: 'array', items: post }, meta } } },
};

/** The schemas of the create route. */
export const createSchema = {
  body: {
    type: 'object',
    properties: fields,
    required: ['title', 'author'],
    additionalProperties: false,
  },
  response: { 201: post },
};
