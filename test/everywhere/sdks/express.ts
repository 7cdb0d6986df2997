import type { NextFunction, Request, Response } from 'express';
import { Arg, fixture, on, prop, stub, stubFn } from 'foresay';

const request = stub<Request>({
  body: prop({ name: 'Ada' }),
  params: prop({ id: '1' }),
  get: 'json',
});
const response = stub<Response>({
  status: '~self',
  json: [{ expect: [{ id: 1 }], return: '~self' }],
});
const next = stubFn<NextFunction>();

on(response).status(404).willReturn(response);
on(response).set('etag', Arg.type('string')).shouldBeCalled();
on(response).redirect(302, '/login').shouldNotBeCalled();
on(request).get('accept').willReturn('json');
on(request, 'ip').get.willReturn('127.0.0.1');
on(next)(Arg.type(Error)).shouldHaveBeenCalled();
on(next).shouldNotHaveBeenCalled();
export const plain: Request = fixture({ query: { page: '1' } });

// @ts-expect-error a wrong argument
on(response).status('404');
// @ts-expect-error a wrong answer
on(response).status(404).willReturn(404);
// @ts-expect-error a wrong argument
stub<Response>({ status: [{ with: ['404'] }] });
// @ts-expect-error a wrong answer
stub<Request>({ get: 1 });
// @ts-expect-error a field of type any needs prop
stub<Request>({ body: { name: 'Ada' } });
