import { anything, deepEqual, instance, mock, verify, when } from 'ts-mockito';
import { Mailer, twentyTests, Users, welcome } from './welcome.js';

twentyTests(async (id, email) => {
  const [users, mailer] = [mock(Users), mock(Mailer)];
  when(users.find(id)).thenResolve({ email });

  await welcome(id, instance(users), instance(mailer));
  verify(mailer.send(deepEqual({ to: email, subject: 'Welcome' }))).called();
  verify(mailer.flush()).once();
  verify(mailer.bounce(anything())).never();
});
