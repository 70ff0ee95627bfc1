// Preloaded into the server's workers: one that is handed a file named "doomed" dies as if out of memory.
if (process.send) {
  process.on('message', ({ name, params }) => {
    if (name === 'run' && params.uri.includes('doomed')) process.kill(process.pid, 'SIGKILL');
  });
}
