import type { RunningWorker, Spawner } from './client';
import type { JobReply } from './jobs';

const LINGER_MS = 1000;

/** Lets short jobs that follow one another share a worker. They must take turns, and cannot be cancelled. */
export function lingering(spawn: Spawner): Spawner {
  let kept: RunningWorker | undefined;
  let listener: (reply: JobReply) => void;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function end(): void {
    const worker = kept;
    kept = undefined;
    worker?.terminate();
  }

  function start(): RunningWorker {
    const worker = spawn((reply) => {
      if (worker !== kept) return;
      if (reply.kind === 'failed') end();
      listener(reply);
    });
    return worker;
  }

  return (onReply) => {
    clearTimeout(timer);
    listener = onReply;
    const worker = (kept ??= start());
    return {
      post: (request) => worker.post(request),
      terminate: () => void (timer = setTimeout(end, LINGER_MS)),
    };
  };
}
