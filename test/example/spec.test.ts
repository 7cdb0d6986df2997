import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { calls, stub, verify } from '../../mod.ts';
import { Authenticator, type Client, type Logger, type Router } from './authenticator.ts';

afterEach(() => {
  verify();
});

// A stub: it answers, and nobody counts its calls.
const router = () =>
  stub<Router>('Router', { absoluteUrl: (route) => `https://app.test/${route}` });

test('spec: a good code is traded for a token', async () => {
  // A mock: the check fails unless this call is made exactly once.
  const client = stub<Client>('Client', {
    post: [
      {
        expect: ['/token', { code: 'good', redirect_uri: 'https://app.test/signed-in' }],
        resolve: Response.json({ access_token: 't0k3n' }),
        times: 1,
      },
    ],
  });
  // A dummy: it only fills a parameter.
  const logger = stub<Logger>();

  assert.equal(await new Authenticator(router(), client, logger).createToken('good'), 't0k3n');
});

test('spec: an error reply is logged, and gives a 401', async () => {
  const client = stub<Client>('Client', {
    post: [{ with: '*', resolve: Response.json({ error: 'expired' }, { status: 400 }) }],
  });
  const logger = stub<Logger>();

  await assert.rejects(new Authenticator(router(), client, logger).createToken('old'), {
    status: 401,
  });

  assert.equal(calls(client, 'post', '~last', 1).code, 'old');
  assert.deepEqual(calls(logger, 'notice', '~last'), [
    'Sign-in refused',
    { status: 400, error: 'expired' },
  ]);
});
