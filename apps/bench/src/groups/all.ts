import type { Group } from '../harness/run.js';
import { queryWorkloads, routerWorkloads } from '../workloads/calls.js';
import { httpWorkloads } from '../workloads/http.js';
import { callGroup } from './calls.js';
import { footprint } from './footprint.js';
import { growth } from './growth.js';
import { millionRequests } from './million-requests.js';
import { millionRows } from './million-rows.js';
import { throughputGroup } from './throughput.js';
import { types } from './types.js';
import { upload } from './upload.js';

/** Every group, in the order of a whole run. */
export const groups: readonly Group[] = [
  ...httpWorkloads.map(throughputGroup),
  callGroup('router', routerWorkloads),
  callGroup('queries', queryWorkloads),
  footprint,
  types,
  growth,
  millionRows,
  millionRequests,
  upload,
];
