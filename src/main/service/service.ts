import { z } from 'zod';
import { methods, type MethodName, type Request, type Response } from '../../shared/api/index.ts';
import type { EventMessage, Reply } from '../../shared/api/transport.ts';
import { UserError } from '../../shared/diagnostics.ts';
import { ServiceContext, type Handlers, type ServiceOptions } from './context.ts';
import { explainError } from './explain-error.ts';
import { appHandlers } from './handlers/app.ts';
import { changesHandlers } from './handlers/changes.ts';
import { debugHandlers } from './handlers/debug.ts';
import { historyHandlers } from './handlers/history.ts';
import { mutationHandlers } from './handlers/mutation.ts';
import { playHandlers } from './handlers/play.ts';
import { profileHandlers } from './handlers/profile.ts';
import { runHandlers } from './handlers/run.ts';
import { suiteHandlers } from './handlers/suite.ts';
import type { SettingsFile } from './settings.ts';

/** A host exposes the service to its page. */
export interface Service {
  readonly settings: SettingsFile;
  /** Calls a method from this process, and rejects if it fails. */
  call<Name extends MethodName>(name: Name, request: Request<Name>): Promise<Response<Name>>;
  /** Answers a page, whose calls are not trusted. It never rejects. */
  answer(name: string, request: unknown): Promise<Reply>;
  /** Returns the function that stops listening. */
  onEvent(listener: (message: EventMessage) => void): () => void;
  /** Stops the workers, once finished runs are in the history. */
  close(): Promise<void>;
}

function createHandlers(context: ServiceContext): Handlers {
  return {
    ...appHandlers(context),
    ...suiteHandlers(context),
    ...runHandlers(context),
    ...historyHandlers(context),
    ...mutationHandlers(context),
    ...profileHandlers(context),
    ...debugHandlers(context),
    ...changesHandlers(context),
    ...playHandlers(context),
  };
}

export function createService(options: ServiceOptions = {}): Service {
  const context = new ServiceContext(options);
  const handlers = createHandlers(context);

  async function dispatch(name: string, request: unknown): Promise<unknown> {
    if (!Object.hasOwn(methods, name)) throw new UserError(`There is no method called ${name}.`);
    const parsed = methods[name as MethodName].request.safeParse(request);
    if (!parsed.success) throw new UserError(`Bad request for ${name}:\n${z.prettifyError(parsed.error)}`);
    return handlers[name as MethodName](parsed.data as never);
  }

  return {
    settings: context.settings,
    call: dispatch as Service['call'],
    answer: (name, request) => dispatch(name, request).then((value) => ({ ok: true, value }), failureReply),
    onEvent: (listener) => context.events.add(listener),
    close: () => context.close(),
  };
}

export function failureReply(error: unknown): Reply {
  return { ok: false, message: explainError(error).message };
}
