import { fileURLToPath } from 'node:url';

/** The folder that holds `templates/`. */
export const root: string = fileURLToPath(new URL('../..', import.meta.url));

/** The secret that seals every contender's sessions. */
export const secret = 'a secret that only benchmarks on loopback use';

/** What a session holds. */
export interface Visitor {
  user: number;
  name: string;
}
