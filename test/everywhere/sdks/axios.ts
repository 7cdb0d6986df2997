import axios, { type AxiosInstance } from 'axios';
import { Arg, calls, fixture, on, spy, stub, stubFn } from 'foresay';

stub<AxiosInstance>('http', { get: [{ with: ['/users'], resolve: fixture({ data: [] }) }] });
const http = stubFn<AxiosInstance>();

on(http).get('/users').willResolve(fixture({ data: [], status: 200 }));
on(http).post('/users', { name: 'Ada' }, Arg.partial({ timeout: 5 })).willRejectOnce(new Error());
on(http)({ url: '/users' }).willResolve(fixture({ data: [] }));
on(http).interceptors.request.use.willReturn(1);
on(http, 'defaults').get.willReturn(fixture({ baseURL: '/' }));
on(spy(axios)).create.willReturn(http);
export const url: string = calls(http, 'get', '~last', 0);

// @ts-expect-error a wrong argument
on(http).get(1);
// @ts-expect-error a wrong answer
on(http).getUri().willReturn(1);
// @ts-expect-error a wrong argument
stub<AxiosInstance>('http', { get: [{ with: [1] }] });
// @ts-expect-error a wrong answer
stub<AxiosInstance>('http', { getUri: 1 });
