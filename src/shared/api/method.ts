import { z } from 'zod';

/** A run key names a run, live or stored, whose Program the service can find. */
export const runKey = z.string().min(1);
export const path = z.string().min(1);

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
