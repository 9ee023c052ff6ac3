import type { BusObserver } from './machine.ts';

type Listener = (first: number, second: number, third: number, fourth: number) => void;

/** One observer that tells all of these, each of which names only the events it wants. */
export function combineObservers(observers: readonly Partial<BusObserver>[]): BusObserver {
  function tellAll<Event extends keyof BusObserver>(event: Event): BusObserver[Event] {
    const listeners = observers.flatMap((observer): Listener[] =>
      observer[event] ? [(observer[event] as Listener).bind(observer)] : [],
    );
    if (listeners.length === 1) return listeners[0] as BusObserver[Event];
    const all: Listener = (first, second, third, fourth) => {
      for (let index = 0; index < listeners.length; index++) listeners[index](first, second, third, fourth);
    };
    return all as BusObserver[Event];
  }
  return {
    read: tellAll('read'),
    write: tellAll('write'),
    portRead: tellAll('portRead'),
    portWrite: tellAll('portWrite'),
    videoRead: tellAll('videoRead'),
    videoWrite: tellAll('videoWrite'),
    bankSwitch: tellAll('bankSwitch'),
  };
}
