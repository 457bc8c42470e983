import { startHarness } from "../../pipeline/support/harness.ts";
import { batch, invalidSchool, school } from "../../pipeline/support/schools.ts";

/** Takes every function down each of its paths, and returns the SDK calls that they made. */
export async function recordCalls() {
  const cloud = await startHarness();
  let doomed = "none";
  let versioned = true;
  cloud.onInvoke = (stage, event, invoke) => {
    if (stage === doomed) return Promise.reject(new Error("killed"));
    const [record] = event.Records;
    const body = versioned ? record.body.replace('"sequencer"', '"versionId":"v1","sequencer"') : record.body;
    return invoke({ Records: [{ ...record, body }] });
  };
  const ticket = { "blockplan-ticket": "a-ticket" };

  for (doomed of ["none", "intake", "solve", "aggregate", "none"]) {
    await cloud.upload("inbox/2027/nordby.json", school(), ticket);
    await cloud.upload("inbox/misplaced.json", school(), ticket);
  }
  await cloud.upload("inbox/2027/nordby.json", batch(school(), invalidSchool()));

  doomed = "aggregate";
  await cloud.upload("inbox/2027/nordby.json", school());

  doomed = "none";
  versioned = false;
  cloud.onCall = (call, send) => (call.stage === "intake" && call.name === "SendMessageBatch" ? call.crash() : send());
  await cloud.upload("inbox/2027/sydby.json", school());
  return cloud.calls;
}
