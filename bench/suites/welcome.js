// The code under test in the with-*.js files, each of which has the same 20 tests.
import { test } from 'node:test';

export class Users {
  async find() {}
}

export class Mailer {
  send() {}
  flush() {}
  bounce() {}
}

export async function welcome(id, users, mailer) {
  const user = await users.find(id);
  if (!user) return mailer.bounce(id);
  mailer.send({ to: user.email, subject: 'Welcome' });
  mailer.flush();
}

export function twentyTests(body) {
  for (let id = 1; id <= 20; id++) test(`user ${id} is welcomed`, () => body(id, `${id}@a.test`));
}
