// Patches and spies on the objects of Nest, Prisma and Jasmine.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Controller, Get, SetMetadata } from '@nestjs/common';
import { MetadataScanner, Reflector } from '@nestjs/core';
import { PathsExplorer } from '@nestjs/core/router/paths-explorer.js';
import jasmineCore from 'jasmine-core';
import { on, spy, stubFn } from '../../../mod.ts';
import { patch, spyOn, stubOn, test, unpatch } from '../../patch/support.ts';
import { HERE, link, NODE_24, projectWith, succeed, tool } from '../support.ts';

class Users {
  list() {}
}
const { prototype } = Users;
for (const decorate of [Get('all'), SetMetadata('roles', ['admin'])]) {
  decorate(prototype, 'list', Object.getOwnPropertyDescriptor(prototype, 'list'));
}
Controller('users')(Users);

const doublings = {
  spy: (object, key) => patch(object, key, spy(object[key])),
  spyOn,
  stubOn,
};

for (const [name, double] of Object.entries(doublings)) {
  test(`Nest finds the route and the roles of a method under ${name}`, () => {
    const list = double(prototype, 'list');
    const routes = new PathsExplorer(new MetadataScanner()).scanForPaths(new Users());
    assert.deepEqual(
      routes.map(({ path, targetCallback }) => [path, targetCallback]),
      [[['/all'], list]],
    );
    assert.deepEqual(new Reflector().get('roles', list), ['admin']);
  });

  test(`and the path of a class under ${name}`, () => {
    assert.equal(new Reflector().get('path', double({ Users }, 'Users')), 'users');
  });
}

const project = projectWith({});
link(project, '@prisma', 'prisma');
cpSync(join(HERE, 'libraries/fixtures/sdks/schema.prisma'), join(project, 'schema.prisma'));
succeed(project, NODE_24, tool('prisma/build/index.js'), 'generate');
const { PrismaClient } = await import(join(project, 'prisma/client.ts'));

test('a Prisma client takes patches, and is itself again afterwards', async () => {
  const connect = () => Promise.reject(new Error('reached the database'));
  const prisma = new PrismaClient({
    adapter: { provider: 'postgres', adapterName: 'none', connect },
  });

  const findMany = patch(
    prisma.user,
    'findMany',
    stubFn(async () => ['Ada']),
  );
  patch(
    prisma,
    '$transaction',
    stubFn((work) => work(prisma)),
  );
  assert.deepEqual(await prisma.$transaction((db) => db.user.findMany({ take: 1 })), ['Ada']);
  on(findMany)({ take: 1 }).shouldHaveBeenTheOnlyCall();
  stubOn(prisma.user, 'count', 3);
  const findFirst = spyOn(prisma.user, 'findFirst');
  assert.equal(prisma.user.count(), 3);
  await assert.rejects(prisma.user.findFirst(), /reached the database/);
  on(findFirst).shouldHaveBeenCalledOnce();

  unpatch();
  await assert.rejects(prisma.user.findMany(), /reached the database/);
  await assert.rejects(
    prisma.$transaction(async () => {}),
    /reached the database/,
  );
});

test("a spy of Jasmine's that is removed from under a patch stays gone", () => {
  const real = () => 'real';
  const object = { f: jasmineCore.jasmine.createSpy('f', real) };
  patch(object, 'f', () => 'mine');
  object.f = real;
  unpatch();
  assert.equal(object.f, real);
});
