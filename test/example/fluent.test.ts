import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { Arg, inOrder, Prophet } from '../../mod.ts';
import { Authenticator, type Client, type Logger, type Router } from './authenticator.ts';

function setUp(t: TestContext) {
  // This prophet checks its predictions when the test ends.
  const { prophesize } = Prophet.for(t);
  const router = prophesize<Router>('Router');
  const client = prophesize<Client>('Client');
  const logger = prophesize<Logger>('Logger');
  router.absoluteUrl('signed-in').willReturn('https://app.test/signed-in');
  const authenticator = new Authenticator(router.reveal(), client.reveal(), logger.reveal());
  return { client, logger, authenticator };
}

test('fluent: a good code is traded for a token', async (t) => {
  const { client, logger, authenticator } = setUp(t);
  client
    .post('/token', { code: 'good', redirect_uri: 'https://app.test/signed-in' })
    .willResolve(Response.json({ access_token: 't0k3n' }))
    .shouldBeCalledOnce();
  logger.notice().shouldNotBeCalled();

  assert.equal(await authenticator.createToken('good'), 't0k3n');
});

test('fluent: an error reply is logged, and gives a 401', async (t) => {
  const { client, logger, authenticator } = setUp(t);
  const post = client.post('/token', Arg.partial({ code: 'old' }));
  post.willResolve(Response.json({ error: 'expired' }, { status: 400 }));

  await assert.rejects(authenticator.createToken('old'), { status: 401 });

  inOrder(post, logger.notice(Arg.containingString('refused'), { status: 400, error: 'expired' }));
});
