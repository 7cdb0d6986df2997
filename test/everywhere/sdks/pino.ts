import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { Arg, on, prop, stub } from 'foresay';

const logger = stub<Logger>({ child: '~self', level: prop('info'), error: '~neverCalled' });
stub<Logger>({ child: [{ with: [{ id: 1 }], return: logger }] });

on(logger).child(Arg.any()).willReturn(logger);
on(logger).info('started').shouldHaveBeenCalled();
on(logger).warn(Arg.partial({ id: 1 }), Arg.containingString('slow')).shouldHaveBeenCalledOnce();
on(logger).isLevelEnabled('debug').willReturn(false);

// @ts-expect-error a wrong argument
on(logger).child('id');
// @ts-expect-error a wrong answer
on(logger).child(Arg.any()).willReturn({});
// @ts-expect-error a wrong argument
stub<Logger>({ isLevelEnabled: [{ with: [1] }] });
// @ts-expect-error a wrong answer
stub<Logger>({ isLevelEnabled: 'yes' });

const emitter = stub<EventEmitter<{ data: [number] }>>({
  emit: [{ with: ['data', 1], return: true }],
});
on(emitter).emit('data', 1).willReturn(true);
on(emitter).on('data', Arg.type('function')).willReturn(emitter);
// @ts-expect-error a wrong answer
on(emitter).emit('data', 1).willReturn(1);
