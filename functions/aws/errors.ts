// Only an error's name reaches the log, so each name has to say what happened.

/** Other writers kept getting to an object first. */
export class ContentionError extends Error {
  override readonly name = "ContentionError";
}

/** An object that the pipeline wrote is missing or damaged. */
export class CorruptObjectError extends Error {
  override readonly name = "CorruptObjectError";
}

export class ObjectTooLargeError extends Error {
  override readonly name = "ObjectTooLargeError";
}

/** SQS kept refusing part of a batch. */
export class PartialSendError extends Error {
  override readonly name = "PartialSendError";
}

export class UnknownMessageError extends Error {
  override readonly name = "UnknownMessageError";
}

/** Another invocation has claimed the notification and has not yet recorded it as sent. */
export class NotificationPendingError extends Error {
  override readonly name = "NotificationPendingError";
}

/** The HTTP status behind an error of the AWS SDK. */
export function httpStatus(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
}
