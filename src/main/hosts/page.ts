import { fileURLToPath } from 'node:url';

/** This folder holds the built page. Every bundle of the main process lies in `out/main/`. */
export const PAGE_FOLDER = fileURLToPath(new URL('../renderer/', import.meta.url));

/** Returns the headers for every file of the page. `socketOrigin` is the only origin that it may connect to. */
export function pageHeaders(socketOrigin?: string): Record<string, string> {
  return {
    'Content-Security-Policy': [
      "default-src 'none'",
      "script-src 'self'",
      // CodeMirror and xterm write <style> elements.
      "style-src 'self' 'unsafe-inline'",
      "img-src 'self' data: blob:",
      "font-src 'self' data:",
      `connect-src ${socketOrigin ?? "'none'"}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
}
