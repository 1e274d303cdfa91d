/** Whether an account can log in (`active`), and if not, why. */
export type AuthUserStatus = 'active' | 'unverified' | 'pending' | 'disabled' | 'blocked';

/** The statuses that an administrator sets. */
export type ChosenStatus = 'active' | 'disabled' | 'blocked';

type StatusChanger = (user: object, status: ChosenStatus) => Promise<void>;

/** How a user row reaches the `Auth` of its model, without importing it. */
export const statusChangers = new WeakMap<object, StatusChanger>();

/** Changes a user's status through the `Auth` that owns the user's model. */
export async function changeStatus(user: object, status: ChosenStatus): Promise<void> {
  const change = statusChangers.get(user.constructor);
  if (change) return change(user, status);
  const { name } = user.constructor;
  throw new Error(`${name} belongs to no Auth. Pass it as new Auth(app, { user: ${name} }).`);
}
