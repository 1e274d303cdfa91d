#!/usr/bin/env node
import { runCli } from '@weppy/cli';

process.exit(await runCli(process.argv.slice(2)));
