import type { z } from 'zod';

export interface Method<Request extends z.ZodType, Response> {
  /** The service checks every request against this. */
  request: Request;
  /** Never set: it carries the type of the answer. */
  response?: Response;
}

export function method<Request extends z.ZodType>(
  request: Request,
): { returns<Response>(): Method<Request, Response> } {
  return { returns: () => ({ request }) };
}
