interface Notice {
  tone: 'fail' | 'warn' | 'accent';
  text: string;
  /** The banner offers this as a button. */
  action?: { label: string; run(): unknown };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Holds the banner's message, which belongs to no panel. A new notice replaces the last. */
export class Notices {
  current = $state.raw<Notice | null>(null);

  inform(text: string, action?: Notice['action']): void {
    this.current = { tone: 'accent', text, action };
  }

  warn(text: string): void {
    this.current = { tone: 'warn', text };
  }

  /** Does something that the user asked for, and tells them if it fails. */
  async attempt(action: () => Promise<unknown>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.current = { tone: 'fail', text: messageOf(error) };
    }
  }

  dismiss(): void {
    this.current = null;
  }
}
