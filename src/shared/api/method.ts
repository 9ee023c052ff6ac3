import { z } from 'zod';

/** A run key names a run, live or stored, whose Program the service can find. */
export const runKey = z.string().min(1);
export const path = z.string().min(1);

export interface Method<Request extends z.ZodType, Response> {
  /** The service checks every request against this schema. */
  request: Request;
  /** This field is never set. It exists only to carry the type of the response. */
  response?: Response;
}

export function method<Request extends z.ZodType>(
  request: Request,
): { returns<Response>(): Method<Request, Response> } {
  return { returns: () => ({ request }) };
}
