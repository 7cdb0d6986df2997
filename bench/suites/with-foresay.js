import { on, stub } from '../../dist/mod.js';
import { Mailer, twentyTests, Users, welcome } from './welcome.js';

twentyTests(async (id, email) => {
  const [users, mailer] = [stub(Users), stub(Mailer)];
  on(users).find(id).willResolve({ email });

  await welcome(id, users, mailer);
  on(mailer).send({ to: email, subject: 'Welcome' }).shouldHaveBeenCalled();
  on(mailer).flush.shouldHaveBeenCalledOnce();
  on(mailer).bounce.shouldNotHaveBeenCalled();
});
