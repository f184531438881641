// Installs and builds what the benchmarks need, and runs them.
// Turbo hashes a task's flags into all that it depends on, so the build is a run of its own, which no flag reaches.
import { execFileSync, spawnSync } from 'node:child_process';

const flags = process.argv.slice(2);
const options = { cwd: new URL('..', import.meta.url), stdio: 'inherit' };
const needsTheCommand = flags.some((flag) => /wards|page|--full/.test(flag));
const filters = ['bench', ...(needsTheCommand ? ['cli'] : [])].map((app) => `--filter=@rotaguard/${app}`);

execFileSync(process.execPath, ['scripts/install.js'], options);
execFileSync(process.execPath, ['scripts/turbo.js', 'build', ...filters], options);
process.exit(spawnSync(process.execPath, ['apps/bench/dist/main.js', ...flags], options).status ?? 1);
