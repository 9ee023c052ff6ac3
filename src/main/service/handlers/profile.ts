import { basename } from 'node:path';
import type { Request, Response } from '../../../shared/api/index.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { profileWorker } from '../profiling/profile-client.ts';
import type { ProfileMethod } from '../profiling/profile.worker.ts';

export function profileHandlers(context: ServiceContext): Handlers<'profile'> {
  const worker = profileWorker();
  context.onClose(() => worker.stop());

  function passOn<Name extends ProfileMethod>(
    name: Name,
  ): (request: Request<Name>) => Promise<Response<Name>> {
    return async (request) => {
      const question = { name, request: request as Request<ProfileMethod> };
      const { suitePath, program, recording, result } = await context.runs.get(question.request.run);
      if (!result) throw new UserError('That run did not finish. Run it again to profile it.');
      const build = { title: basename(suitePath), program, recording };
      const reply =
        (await worker.call('ask', question)) ?? (await worker.call('ask', { ...question, build }));
      return reply!.answer as Response<Name>;
    };
  }

  return {
    'profile.figures': passOn('profile.figures'),
    'profile.callTree': passOn('profile.callTree'),
    'profile.frameChart': passOn('profile.frameChart'),
    'profile.frameBlame': passOn('profile.frameBlame'),
    'profile.screen': passOn('profile.screen'),
    'profile.raster': passOn('profile.raster'),
    'profile.lines': passOn('profile.lines'),
    'profile.export': passOn('profile.export'),
    'profile.coverage': passOn('profile.coverage'),
    'profile.testsReaching': passOn('profile.testsReaching'),
  };
}
