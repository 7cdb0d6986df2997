import { GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { Arg, fixture, on, stub } from 'foresay';

const s3 = stub(S3Client, {
  send: [{ with: [Arg.type(PutObjectCommand)], resolve: { ETag: 'a', $metadata: {} } }],
});

on(s3).send(Arg.type(GetObjectCommand)).willResolve({ ContentLength: 1, $metadata: {} });
on(s3).send(Arg.allOf(Arg.type(GetObjectCommand), Arg.partial({ input: { Bucket: 'b', Key: 'k' } }))).willResolve(fixture({ ContentType: 'text/plain' }));
on(s3).send(Arg.any()).willReject(new Error());
on(s3).send.shouldHaveBeenCalledOnce();

// @ts-expect-error a wrong argument
on(s3).send(Arg.type(Date));
// @ts-expect-error a wrong answer
on(s3).send(Arg.type(GetObjectCommand)).willResolve('text');
// @ts-expect-error a wrong argument
stub(S3Client, { send: [{ with: ['GetObject'] }] });
// @ts-expect-error a wrong answer
stub(S3Client, { send: [{ with: '*', resolve: 1 }] });
