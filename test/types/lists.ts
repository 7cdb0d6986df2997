import { Arg, fixture, on, prop, stub, type Spec } from '../../mod.ts';

interface Repo {
  id: number;
  find(id: number): Promise<string>;
  save(name: string): void;
  flush?(): void;
  [Symbol.asyncDispose](): Promise<void>;
}

class Mailer {
  host = '';
  send(_to: string) {
    this.log();
  }
  count(_to: string) {
    return 1;
  }
  private log() {}
  toString() {
    return '';
  }
}

const spec = { id: prop(1) } satisfies Spec<Repo>;
const names = ['save', 'flush'] as const;

export const right: Repo[] = [
  stub<Repo>([]),
  stub<Repo>(['save']),
  stub<Repo>(['save'], { name: 'Repo' }),
  stub<Repo>('Repo', ['save', 'flush', Symbol.asyncDispose]),
  stub<Repo>('Repo', ['save', spec], { deep: true }),
  stub<Repo>('Repo', names),
  stub<Repo>('Repo', [...names, { find: async (id) => id.toFixed() }]),
  stub<Repo>('Repo', [{ find: [{ with: [Arg.that((id) => id.toFixed())], resolve: 'a' }] }]),
  stub('Repo', ['save']),
  stub(['save']),
];

on(stub(Mailer, ['send', { host: prop('a'), count: (to) => to.length }])).send('ada');
on(stub(Mailer, [], { snapshot: true })).send('ada');
stub('Anything', ['save', Symbol.iterator, { find: (id) => id }]).save();
fixture<{ repo: Repo }>({ repo: stub('Repo', ['save']) });

// @ts-expect-error a misspelt name
stub<Repo>('Repo', ['svae']);
// @ts-expect-error a misspelt name
stub<Repo>(['svae']);
// @ts-expect-error a misspelt name
stub<Repo>(['svae'], { deep: true });
// @ts-expect-error a misspelt name
stub<Repo>('Repo', ['save', 'svae'], { deep: true });
// @ts-expect-error a misspelt name
stub(Mailer, ['sned']);
// @ts-expect-error a field
stub<Repo>('Repo', ['id']);
// @ts-expect-error a private method
stub(Mailer, ['log']);
// @ts-expect-error a wrong spec in the list
stub<Repo>('Repo', ['save', { id: prop('one') }]);
// @ts-expect-error a list in the list
stub<Repo>('Repo', [['save']]);
// @ts-expect-error the members of an array are none of a spec's
stub<Repo>('Repo', { length: 1 });
