// Leads a process group: runs the command in its arguments, and kills the whole group when standard
// input closes. That happens however the parent ends, even if it is killed outright.
const { spawn, spawnSync } = require('node:child_process');

const [command, ...args] = process.argv.slice(2);

spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'] })
  .on('error', (error) => {
    console.error(error.message);
    process.exit(1);
  })
  .on('exit', (code) => process.exit(code ?? 1));

process.stdin.resume().on('close', () => {
  if (process.platform !== 'win32') process.kill(-process.pid, 'SIGKILL');
  spawnSync('taskkill', ['/pid', String(process.pid), '/t', '/f']);
  // Where that fails, as under Wine, Node still takes its children with it.
  process.exit(1);
});
