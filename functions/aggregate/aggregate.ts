import type { Invocation } from "../aws/consume.ts";
import { UnknownMessageError } from "../aws/errors.ts";
import type { Message } from "../job/messages.ts";
import { jobSchema, workKeys } from "../job/records.ts";
import { reportProgress, settleSchool } from "../job/settle.ts";
import { deliverSchool } from "./deliver.ts";

/** Follows a job's runs. It delivers each school once its runs are in, and ends the job after the last school. */
export async function aggregate(message: Message, invocation: Invocation): Promise<void> {
  if (message.kind !== "started" && message.kind !== "ended") throw new UnknownMessageError();
  const job = await invocation.bucket.load(workKeys.job(message.jobId), jobSchema);
  if (message.kind === "started") return reportProgress(invocation, job, 0);
  return settleSchool(invocation, job, message.school, () => deliverSchool(invocation, job, message.school));
}
