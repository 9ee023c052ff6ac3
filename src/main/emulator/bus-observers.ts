import type { BusObserver } from './machine.ts';

type Listener = (first: number, second: number, third: number, fourth: number) => void;

/** Returns one observer that passes each event on to those of `observers` that have a method for it. */
export function combineObservers(observers: readonly Partial<BusObserver>[]): BusObserver {
  function broadcast<Event extends keyof BusObserver>(event: Event): BusObserver[Event] {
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
    read: broadcast('read'),
    write: broadcast('write'),
    portRead: broadcast('portRead'),
    portWrite: broadcast('portWrite'),
    videoRead: broadcast('videoRead'),
    videoWrite: broadcast('videoWrite'),
    bankSwitch: broadcast('bankSwitch'),
  };
}
