import { RetentionDays } from "aws-cdk-lib/aws-logs";
import { z } from "zod";

const whole = (least: number, most: number): z.ZodType<number> => z.coerce.number().int().min(least).max(most);
const LOG_DAYS = Object.values(RetentionDays).filter((days) => typeof days === "number" && days <= 365);

const optionsSchema = z.object({
  stackName: z
    .string()
    .regex(/^[A-Za-z][A-Za-z\d-]*$/)
    .default("Blockplan"),
  notificationEmail: z.email().optional(),
  alarmEmail: z.email().optional(),
  /** With two each of the other three functions, the default fits a new account's limit of 10. */
  solverConcurrency: whole(2, 1000).default(4),
  retentionDays: whole(1, 3650).default(365),
  logRetentionDays: whole(1, 365)
    .refine((days) => LOG_DAYS.includes(days), `Use one of ${LOG_DAYS.join(", ")}`)
    .default(30),
  linkMinutes: whole(0, 720).default(60),
});

export type StackOptions = z.infer<typeof optionsSchema>;

export class StackOptionError extends Error {
  override readonly name = "StackOptionError";
}

/**
 * Reads the stack's options from the CDK's context, and fills in the defaults.
 *
 * @example
 * readOptions((name) => app.node.tryGetContext(name)).solverConcurrency; // 4
 */
export function readOptions(context: (name: string) => unknown): StackOptions {
  const given = Object.fromEntries(Object.keys(optionsSchema.shape).map((name) => [name, context(name)]));
  const result = optionsSchema.safeParse(given);
  if (!result.success) throw new StackOptionError(z.prettifyError(result.error));
  return result.data;
}
