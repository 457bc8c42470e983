import { DeleteMessageCommand, ReceiveMessageCommand, type SQSClient } from "@aws-sdk/client-sqs";
import type { Notification } from "@blockplan/functions/notify/notification.ts";

/** One notification, as a person and as a program would get it. */
export interface Mail {
  subject: string;
  email: string;
  json: Notification;
  attributes: Record<string, string>;
}

interface Envelope {
  Subject: string;
  Message: string;
  MessageAttributes: Record<string, { Value: string }>;
}

/** Takes every notification out of the queue that is subscribed to the topic. */
export async function emptyMailbox(sqs: SQSClient, url: string): Promise<Mail[]> {
  const mails: Mail[] = [];
  for (;;) {
    const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl: url, MaxNumberOfMessages: 10 }));
    if (Messages.length === 0) return mails;
    for (const { Body = "", ReceiptHandle } of Messages) {
      mails.push(open(JSON.parse(Body)));
      await sqs.send(new DeleteMessageCommand({ QueueUrl: url, ReceiptHandle }));
    }
  }
}

/** SNS picks one form of the message for each subscriber. The emulator passes on all of them. */
function open({ Subject, Message, MessageAttributes }: Envelope): Mail {
  const forms: { default: string; email: string } = JSON.parse(Message);
  const attributes = Object.fromEntries(Object.entries(MessageAttributes).map(([name, { Value }]) => [name, Value]));
  return { subject: Subject, email: forms.email, json: JSON.parse(forms.default), attributes };
}
