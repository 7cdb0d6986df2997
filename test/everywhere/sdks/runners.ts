import { expect as jestExpect } from '@jest/globals';
import { Arg, stub } from 'foresay';
import { expect } from 'vitest';

const mailer = stub<{ send(to: string): void }>();

jestExpect(mailer.send).toHaveBeenCalledWith(Arg.type('string'));
jestExpect(mailer.send).toHaveBeenLastCalledWith(Arg.not('ada'));
expect(mailer.send).toHaveBeenCalledWith(Arg.cetera());
stub<typeof mailer>({ send: [{ with: [jestExpect.any(String)] }, { with: [expect.any(String)] }] });
