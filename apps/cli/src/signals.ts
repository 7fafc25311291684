const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The first signal to stop calls `finish`. A second finds no handler, and so ends the process at once. */
export function onFirstSignal(finish: () => void): void {
  const handle = (): void => {
    for (const signal of SIGNALS) process.off(signal, handle);
    finish();
  };
  for (const signal of SIGNALS) process.on(signal, handle);
}
