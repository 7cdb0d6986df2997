// Compiled and never run: large, overloaded types from the DOM and from Node.
import { Socket } from 'node:net';
import { Arg, calls, on, prop, spy, stub, stubFn } from '../../mod.ts';
import { typeOf } from './expect.ts';

const fetcher = stubFn<typeof fetch>([
  { with: ['/a', Arg.partial({ method: 'POST' })], resolve: new Response() },
]);
typeOf(fetcher).is<typeof fetch>();
on(fetcher)(Arg.type(URL), Arg.cetera()).willResolve(new Response());
on(fetcher)(
  '/b',
  Arg.that((init) => typeOf(init).is<RequestInit | undefined>()),
);
typeOf(calls(fetcher, '~last', 1)).is<RequestInit | undefined>();
// @ts-expect-error a wrong answer
on(fetcher)('/a').willResolve('text');
// @ts-expect-error a wrong argument
on(spy(fetch))(1);

const button = stub(HTMLButtonElement, {
  disabled: prop(true),
  getAttribute: [{ with: 'id', return: null }],
});
typeOf(button).is<HTMLButtonElement>();
on(button).addEventListener('click', Arg.type('function')).shouldBeCalled();
on(button).querySelector('.icon').willReturn(null);
on(button).contains(button).willReturn(true);
// @ts-expect-error a data property without prop
stub<HTMLElement>({ hidden: true });

const socket = stub(Socket, { write: true, setTimeout: '~self' });
on(socket).connect(80, 'localhost').willReturn(socket);
on(socket).connect({ path: '/run/app' }).willReturn(socket);
on(socket).write(Arg.type('string'), 'utf8').willReturn(false);
// @ts-expect-error no overload takes this
on(socket).connect(true);
