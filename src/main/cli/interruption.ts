/** Resolves on Ctrl+C, or when the process is asked to end. */
export function interruption(): Promise<void> {
  return new Promise((interrupted) => {
    const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
    function stop(): void {
      // Under npm or the launcher, one Ctrl+C arrives twice, and the second must not interrupt the shutdown.
      setTimeout(() => signals.forEach((signal) => process.off(signal, stop)), 1000).unref();
      interrupted();
    }
    for (const signal of signals) process.on(signal, stop);
  });
}
