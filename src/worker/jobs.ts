import type { Calibration, CalibrationRequest } from '../core/formats/hashes/jobs/calibrate';
import type { CreateRequest, RewriteRequest } from '../core/formats/hashes/jobs/create-hash';
import type { Explanation, ExplainRequest } from '../core/formats/hashes/jobs/explain-mismatch';
import type { FirstMatch, FirstMatchRequest } from '../core/formats/hashes/jobs/first-match';
import type { PasswordVerdict, VerifyRequest } from '../core/formats/hashes/jobs/verify-password';
import type {
  RewrittenStore,
  StoreContents,
  StoreRequest,
  StoreRewriteRequest,
  UnlockedKeys,
  UnlockRequest,
} from '../core/formats/stores/contents';

/** What a worker can do. Only types are imported, so that the client loads no algorithm. */
interface Jobs {
  verifyPassword: { args: VerifyRequest; result: PasswordVerdict };
  explainMismatch: { args: ExplainRequest; result: Explanation };
  firstMatch: { args: FirstMatchRequest; result: FirstMatch };
  createHash: { args: CreateRequest; result: string };
  rewriteHash: { args: RewriteRequest; result: string };
  calibrate: { args: CalibrationRequest; result: Calibration };
  readStore: { args: StoreRequest; result: StoreContents };
  unlockKeys: { args: UnlockRequest; result: UnlockedKeys };
  rewriteStore: { args: StoreRewriteRequest; result: RewrittenStore };
}

export type JobName = keyof Jobs;
export type JobArgs<Name extends JobName> = Jobs[Name]['args'];
export type JobResult<Name extends JobName> = Jobs[Name]['result'];

export interface JobRequest<Name extends JobName = JobName> {
  name: Name;
  args: JobArgs<Name>;
}

export type JobReply =
  | { kind: 'done'; result: JobResult<JobName> }
  | { kind: 'refused'; message: string }
  | { kind: 'failed'; cause: string };
