const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps = new Set<() => void>();
let isListening = false;

function runCleanUps(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

function onSignal(signal: NodeJS.Signals): void {
  // Another listener keeps the process alive, so ending it is left to that listener.
  if (process.listenerCount(signal) > 1) return;
  runCleanUps();
  listen(false);
  process.kill(process.pid, signal);
}

function listen(wanted: boolean): void {
  if (wanted === isListening) return;
  isListening = wanted;
  const method = wanted ? 'on' : 'off';
  process[method]('exit', runCleanUps);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

/**
 * Until the returned function is called, a signal can't end the process in the middle of
 * synchronous code, and `cleanUp` runs before the process ends.
 */
export function guardExit(cleanUp: () => void = () => {}): () => void {
  cleanUps.add(cleanUp);
  listen(true);
  return () => {
    cleanUps.delete(cleanUp);
    // A signal that was held back needs one more turn of the event loop to be delivered.
    setImmediate(() => setImmediate(() => listen(cleanUps.size > 0)));
  };
}
