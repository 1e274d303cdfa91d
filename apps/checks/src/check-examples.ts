// Type-checks the examples of the pages, source files or folders named on the command line, or all.
import { compileExamples } from './compile-examples.js';
import { commentedSources, pages } from './repository.js';

const all = [...pages(), ...commentedSources()];
const chosen = process.argv.slice(2).flatMap((path) => {
  const inside = all.filter((file) => file.startsWith(path.replace(/\/?$/, '/')));
  return inside.length > 0 ? inside : [path];
});
const errors = compileExamples(chosen.length > 0 ? chosen : all);
console.log(errors.length > 0 ? errors.join('\n') : 'Every example compiles.');
process.exitCode = errors.length > 0 ? 1 : 0;
