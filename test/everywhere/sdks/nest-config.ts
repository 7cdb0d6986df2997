import { ConfigService } from '@nestjs/config';
import { on, stub } from 'foresay';

type Config = ConfigService<{ PORT: number; HOST: string }, true>;

const loose = stub(ConfigService, { get: [{ with: ['PORT'], return: 80 }] });
const config = stub<Config>({ get: (key) => (key === 'PORT' ? 80 : 'a.test') });

on(loose).getOrThrow('HOST').willReturn('a.test');
on(config).get('PORT').willReturn(80);
on(config).get('PORT', { infer: true }).willReturn(80);

// @ts-expect-error a wrong argument
on(config).get('PROT');
// @ts-expect-error too many arguments
on(loose).get('PORT', 1, 2, 3);
// @ts-expect-error a wrong answer
on(config).changes$.subscribe.willReturn(1);
// @ts-expect-error a wrong argument
stub<Config>({ set: [{ with: ['PROT', 1] }] });
// @ts-expect-error a wrong answer
stub<Config>({ setEnvFilePaths: 1 });
