import { abort, type Context, type Included, type RowSet, T } from '@weppy/core';
import { Message } from './models.js';
import { auth } from './site.js';

const pageSize = 10;

/** What `message-list.html` draws. */
export interface MessagePage {
  messages: Included<Message, 'user'>[];
  /** The keys of those that the user may change. */
  editable: number[];
  newer: string | null;
  older: string | null;
}

/** The page of messages that `?page=` asks for, newest first, with links to its neighbours. */
export async function pageOf(ctx: Context, set: RowSet<typeof Message>): Promise<MessagePage> {
  const { query } = ctx.request;
  const asked = query.get('page') ?? '1';
  if (!/^[1-9]\d{0,5}$/.test(asked)) abort(400, T('The page must be a whole number from 1'));
  const page = Number(asked);
  const link = (to: number): string =>
    `?${new URLSearchParams({ ...Object.fromEntries(query), page: String(to) })}`;

  // One row too many shows whether there is another page, without counting.
  const rows = await set.select({
    orderBy: '-id',
    offset: (page - 1) * pageSize,
    limit: pageSize + 1,
    include: ['user'],
  });
  const messages = rows.slice(0, pageSize);
  const asUser = Message.for(await auth.user(ctx));
  const editable: number[] = [];
  for (const { id } of messages) if (await asUser.can('update', id)) editable.push(id);
  return {
    messages,
    editable,
    newer: page > 1 ? link(page - 1) : null,
    older: rows.length > pageSize ? link(page + 1) : null,
  };
}
