import sinon from 'sinon';
import { Mailer, twentyTests, Users, welcome } from './welcome.js';

twentyTests(async (id, email) => {
  const [users, mailer] = [sinon.createStubInstance(Users), sinon.createStubInstance(Mailer)];
  users.find.withArgs(id).resolves({ email });

  await welcome(id, users, mailer);
  sinon.assert.calledWithExactly(mailer.send, { to: email, subject: 'Welcome' });
  sinon.assert.calledOnce(mailer.flush);
  sinon.assert.notCalled(mailer.bounce);
  sinon.restore();
});
