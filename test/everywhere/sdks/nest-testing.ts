import { Test } from '@nestjs/testing';
import { stub } from 'foresay';

Test.createTestingModule({}).useMocker(stub);
Test.createTestingModule({}).useMocker((token) => stub(token, {}, { lenient: 'unstubbed' }));

// @ts-expect-error an unknown option
Test.createTestingModule({}).useMocker((token) => stub(token, {}, { lenint: true }));
