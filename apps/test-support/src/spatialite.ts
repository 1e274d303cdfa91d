import type { Engine } from './engines.js';

/** Why a test of the GIS operators is skipped. */
export const needsSpatialite =
  'needs SpatiaLite: install the library mod_spatialite (see CONTRIBUTING.md)';

/** Whether this is SQLite on a machine where it does not find the SpatiaLite library. */
export async function lacksSpatialite({ name }: Pick<Engine, 'name'>): Promise<boolean> {
  if (name !== 'sqlite') return false;
  const { default: Sqlite } = await import('better-sqlite3');
  const database = new Sqlite(':memory:');
  try {
    database.loadExtension('mod_spatialite');
    return false;
  } catch {
    return true;
  } finally {
    database.close();
  }
}
