// `npm run bench -- NAME OPTIONS…`. Node 20 cannot run TypeScript by itself.
import process from 'node:process';
import { runnerImport } from 'vite';

const NAMES = ['latency', 'network', 'endurance', 'recovery', 'lead-in'];
const [name] = process.argv.splice(2, 1);
if (NAMES.includes(name)) {
  await runnerImport(`${import.meta.dirname}/${name}.ts`, { logLevel: 'error' });
} else {
  process.stderr.write(`Usage: npm run bench -- ${NAMES.join('|')} OPTIONS; see docs/player.md.\n`);
  process.exitCode = 2;
}
