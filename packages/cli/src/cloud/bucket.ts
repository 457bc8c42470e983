import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  NotFound,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  S3ServiceException,
} from "@aws-sdk/client-s3";
import { TICKET_METADATA } from "@blockplan/formats";
import { InputError } from "@blockplan/solver";
import { CloudError } from "../failure.ts";

const SILENCE_MILLISECONDS = 30_000;

/** The few things that `submit` does in S3. Region, credentials and endpoint come from the SDK's usual settings. */
export class Bucket {
  readonly #name: string;
  readonly #client = new S3Client({
    followRegionRedirects: true,
    requestHandler: { connectionTimeout: SILENCE_MILLISECONDS, socketTimeout: SILENCE_MILLISECONDS },
  });

  constructor(name: string) {
    this.#name = name;
  }

  url(key: string): string {
    return `s3://${this.#name}/${key}`;
  }

  /** Stores an object under a ticket, and says whether the bucket will keep it when it is replaced. */
  put(key: string, body: Uint8Array | string, ticket: string): Promise<{ versioned: boolean }> {
    return this.#explaining(key, async (place) => {
      const command = new PutObjectCommand({ ...place, Body: body, Metadata: { [TICKET_METADATA]: ticket } });
      return { versioned: (await this.#client.send(command)).VersionId !== undefined };
    });
  }

  get(key: string): Promise<Uint8Array> {
    return this.#explaining(key, async (place) => {
      const { Body } = await this.#client.send(new GetObjectCommand(place));
      return Body?.transformToByteArray() ?? new Uint8Array();
    });
  }

  /** The ticket that an object was stored under, if it exists and `submit` stored it. */
  ticketOf(key: string): Promise<string | undefined> {
    return this.#explaining(key, async (place) => {
      try {
        return (await this.#client.send(new HeadObjectCommand(place))).Metadata?.[TICKET_METADATA];
      } catch (error) {
        if (error instanceof NotFound) return undefined;
        throw error;
      }
    });
  }

  /** Also the way to ask whether a key exists: under a school's policy, reading a missing key may be refused. */
  list(prefix: string): Promise<string[]> {
    return this.#explaining(prefix, async () => {
      const keys: string[] = [];
      for await (const page of paginateListObjectsV2(
        { client: this.#client },
        { Bucket: this.#name, Prefix: prefix },
      )) {
        keys.push(...(page.Contents ?? []).flatMap(({ Key }) => Key ?? []));
      }
      return keys;
    });
  }

  async delete(key: string): Promise<void> {
    await this.#explaining(key, (place) => this.#client.send(new DeleteObjectCommand(place)));
  }

  close(): void {
    this.#client.destroy();
  }

  async #explaining<Result>(
    key: string,
    request: (place: { Bucket: string; Key: string }) => Promise<Result>,
  ): Promise<Result> {
    try {
      return await request({ Bucket: this.#name, Key: key });
    } catch (error) {
      const { name, message, code } = error as NodeJS.ErrnoException;
      const advice = adviceFor(error as Error);
      if (advice) throw new InputError([{ place: this.url(key), message: advice }]);
      throw new CloudError(`${this.url(key)}: S3 could not be used (${message || code || name}). Try again later.`);
    }
  }
}

/** What to do, for the failures that lie in the user's own set-up. */
function adviceFor(error: Error): string | undefined {
  if (error.message === "Region is missing") return "No AWS region is set. Set AWS_REGION to the stack's region.";
  if (error.name === "CredentialsProviderError") return "No AWS credentials were found. Sign in, or set AWS_PROFILE.";
  if (error.name === "NoSuchBucket" || error.name === "InvalidBucketName") {
    return "There is no such bucket. Its name is the stack's BucketName output.";
  }
  if (error.name === "ExpiredToken") return "Your AWS credentials have expired. Sign in again.";
  if (error instanceof S3ServiceException && error.$metadata.httpStatusCode === 403) {
    return "Your AWS credentials do not allow this. A school may only use files that are named after it.";
  }
  return undefined;
}
