import type { Handlers, ServiceContext } from '../context.ts';

export function historyHandlers({ history, session }: ServiceContext): Handlers<'history'> {
  return {
    'history.list': () => (session.suite ? history.call('list', session.suite.path) : []),
    'history.result': ({ id }) => history.call('result', id),
    'history.pin': (request) => history.call('pin', request).then(() => null),
    'history.label': (request) => history.call('label', request).then(() => null),
    'history.delete': ({ ids }) => history.call('delete', ids).then(() => null),
    'history.compare': (request) => history.call('compare', request),
    'history.diffSources': (request) => history.call('diffSources', request),
    'history.diffRoutine': (request) => history.call('diffRoutine', request),
    'history.trend': (request) => history.call('trend', request),
  };
}
