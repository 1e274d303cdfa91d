// Type-checks the examples of the pages named on the command line, or of every page.
import { compileExamples } from './compile-examples.js';
import { pages } from './repository.js';

const chosen = process.argv.slice(2);
const errors = compileExamples(chosen.length > 0 ? chosen : pages());
console.log(errors.length > 0 ? errors.join('\n') : 'Every example compiles.');
process.exitCode = errors.length > 0 ? 1 : 0;
