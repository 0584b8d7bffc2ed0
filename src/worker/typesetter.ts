import { parentPort } from 'node:worker_threads';
import type { TypesetReply, TypesetRequest } from '../protocol/typesetter';
import { typeset } from './typeset';

parentPort?.on('message', ({ tex }: TypesetRequest) => {
  parentPort?.postMessage({ svg: typeset(tex) } satisfies TypesetReply);
});
