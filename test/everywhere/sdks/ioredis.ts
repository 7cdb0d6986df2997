import { Redis } from 'ioredis';
import { Arg, on, prop, stub } from 'foresay';

const redis = stub(Redis, {
  get: [{ with: ['a'], resolve: '1' }],
  set: [{ expect: ['a', '1', 'EX', 60], resolve: 'OK' }],
  status: prop('ready'),
});

on(redis).get('a').willResolve(null);
on(redis).set('a', '1').willResolve('OK');
on(redis).set('a', Arg.any(), 'PX', 500, 'NX').willResolve(null);
on(redis).del('a', 'b').willResolve(2);
on(redis).hset('h', { a: 1 }).willResolve(1);
on(redis).zadd('z', 1, 'a').willResolve(1);
on(redis).zrange('z', 0, '-1').willResolve(['a']);
on(redis).expire('a', 60).shouldBeCalled();
on(redis).set.shouldNotHaveBeenCalled();

// @ts-expect-error a wrong argument
on(redis).set('a', '1', 'EXPIRES', 60);
// @ts-expect-error a wrong answer
on(redis).get('a').willResolve(1);
// @ts-expect-error a wrong argument
stub(Redis, { get: [{ with: [1] }] });
// @ts-expect-error a wrong answer
stub(Redis, { get: [{ with: ['a'], resolve: 1 }] });
