#!/usr/bin/env node
import { runCli } from '@weppy/cli';

// An app's own timers and sockets must not keep a finished command alive.
process.exit(await runCli(process.argv.slice(2)));
