// 1,000 small tests, to show what the entry adds to each.
import { test } from 'node:test';
import { on, stub } from '../../dist/mod.js';

for (let id = 0; id < 1000; id++) {
  test(`sends ${id}`, () => {
    const mailer = stub('Mailer');
    mailer.send(id);
    on(mailer).send(id).shouldHaveBeenCalledOnce();
  });
}
