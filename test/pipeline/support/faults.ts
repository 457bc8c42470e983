// Every fault that the pipeline has to survive, as something that a seeded schedule can switch on.
import { awsError, isWrite, puts } from "./harness.ts";

const isConditional = ({ name, input }) => isWrite({ name }) && (input.IfMatch ?? input.IfNoneMatch) !== undefined;
const refuse = (name, status) => () => Promise.reject(awsError(name, status));
const always = () => true;

/** Faults in one SDK call. */
const CALL_FAULTS = {
  "crash before a write": { hits: isWrite, strike: (call) => call.crash() },
  "crash after a write": { hits: isWrite, strike: (call, send) => send().finally(call.crash) },
  throttling: { hits: always, chance: 0.03, strike: refuse("SlowDown", 503) },
  "500 before the request is applied": { hits: always, chance: 0.03, strike: refuse("InternalError", 500) },
  "500 after a write is applied": { hits: isWrite, strike: (_, send) => send().then(refuse("InternalError", 500)) },
  "the SDK repeating a write that was applied": { hits: isConditional, strike: (_, send) => send().then(() => send()) },
  409: { hits: isConditional, chance: 0.15, strike: refuse("ConditionalRequestConflict", 409) },
  "a batch send that half fails": {
    hits: ({ name }) => name === "SendMessageBatch",
    chance: 0.5,
    async strike({ input }, send) {
      const kept = Math.floor(input.Entries.length / 2);
      if (kept > 0) await send({ ...input, Entries: input.Entries.slice(0, kept) });
      return { Failed: input.Entries.slice(kept).map(({ Id }) => ({ Id, SenderFault: false, Code: "InternalError" })) };
    },
  },
  "a corrupt stored run": {
    hits: (call) => puts(call, /^work\/runs\//),
    chance: 0.4,
    strike: ({ input }, send) => send({ ...input, Body: input.Body.subarray(0, 3) }),
  },
};

const HANDLED = { batchItemFailures: [] };
const die = () => Promise.reject(new Error("died"));
const only =
  (name) =>
  ({ stage }) =>
    stage === name;

/** Faults in one delivery of a message. */
const DELIVERY_FAULTS = {
  "a duplicated event": {
    strike: ({ cloud, stage, body, invoke }) => cloud.enqueue(stage, body).then(invoke),
  },
  "a delayed event": {
    strike({ late, stage, body }) {
      late.push({ stage, body });
      return HANDLED;
    },
  },
  "a reordered event": {
    strike: ({ cloud, stage, body }) => cloud.enqueue(stage, body).then(() => HANDLED),
  },
  "two aggregators racing": {
    hits: only("aggregate"),
    chance: 0.6,
    // Lambda deletes the message if either copy succeeds.
    async strike({ invoke }) {
      const responses = await Promise.all([invoke().catch(() => undefined), invoke().catch(() => undefined)]);
      return responses.find((response) => response?.batchItemFailures.length === 0) ?? die();
    },
  },
  "a solver that times out": { hits: only("solve"), chance: 0.4, strike: die },
  "a solver that always dies": {
    hits: ({ stage, body }) => stage === "solve" && JSON.parse(body).run === 0,
    chance: 1,
    strike: die,
  },
  "an intake that nearly always dies": { hits: only("intake"), chance: 0.9, strike: die },
  "an aggregator that nearly always dies": { hits: only("aggregate"), chance: 0.9, strike: die },
  "an upload replaced mid-job": {
    once: true,
    chance: 0.4,
    strike: ({ replaceUpload, invoke }) => replaceUpload().then(invoke),
  },
  "an upload deleted mid-job": {
    once: true,
    chance: 0.4,
    strike: ({ deleteUpload, invoke }) => deleteUpload().then(invoke),
  },
  "s3:TestEvent": {
    once: true,
    chance: 1,
    strike: ({ cloud, invoke }) =>
      cloud.enqueue("intake", '{"Service":"Amazon S3","Event":"s3:TestEvent"}').then(invoke),
  },
};

export const FAULT_NAMES = Object.keys({ ...CALL_FAULTS, ...DELIVERY_FAULTS });

/**
 * Switches on the named faults, each striking by chance wherever it can. Returns the list of strikes, which grows, and
 * a function that works until every message, the delayed ones too, has been handled.
 */
export function injectFaults(cloud, names, random, actions) {
  const strikes = [];
  const late = [];
  const pick = (faults, chance, target) =>
    names.find((name) => {
      const fault = faults[name];
      const earlier = strikes.filter((strike) => strike.fault === name);
      if (!fault || (fault.once && earlier.length > 0) || !(fault.hits ?? always)(target)) return false;
      // Few messages get as far as recovery, so there each fault takes its first chance.
      if (target.stage === "recover" && !earlier.some(({ stage }) => stage === "recover")) return true;
      return random() < (fault.chance ?? chance);
    });

  cloud.onCall = (call, send) => {
    const fault = pick(CALL_FAULTS, 0.08, call);
    if (fault === undefined) return send();
    strikes.push({ fault, stage: call.stage, call });
    return CALL_FAULTS[fault].strike(call, send);
  };
  cloud.onInvoke = async (stage, event, invoke) => {
    const { body } = event.Records[0];
    const fault = pick(DELIVERY_FAULTS, 0.2, { stage, body });
    if (fault === undefined) return invoke(event);
    strikes.push({ fault, stage });
    return DELIVERY_FAULTS[fault].strike({ ...actions, cloud, late, stage, body, invoke: () => invoke(event) });
  };

  async function drain() {
    await cloud.drain();
    while (late.length > 0) {
      const { stage, body } = late.pop();
      await cloud.enqueue(stage, body);
      await cloud.drain();
    }
  }
  return { strikes, drain };
}
