import { describe, expect, it } from "vitest";
import { startHarness } from "./support/harness.ts";
import { batch, PRIVATE, school } from "./support/schools.ts";

const NORDBY = "results/2027/nordby/";

/** Six students want Art, which has so many seats. */
const crowded = (name, seats) =>
  school(name, { lottery: true, courses: [{ id: "Art", maxSize: seats, classes: 1 }, { id: "Drama" }] });

describe("the pipeline", () => {
  it("counts the students in the status and the notification, and links to the hand-outs", async () => {
    const cloud = await startHarness();
    const [mail] = await cloud.upload("inbox/2027/nordby.json", crowded("Nordby", 4));

    const outcomes = { everything: 4, missingOne: 2, missingSeveral: 0, noClass: 0, choseNothing: 0 };
    expect(mail.json.outcomes).toEqual(outcomes);
    expect((await cloud.status(NORDBY)).schools[0].outcomes).toEqual(outcomes);
    expect(mail.email).toMatch(/Missing one: 2.*Lost by lot: 2 requests.*slips.html.*class-lists.html.*seats.csv/s);
    expect(mail.json.summary.join()).not.toMatch(/score|point|seed/i);
    expect(JSON.stringify(mail)).not.toContain(PRIVATE);
  });

  it("dates the slips by the upload, however late they are made", async () => {
    const cloud = await startHarness();
    cloud.onInvoke = (stage, event, invoke) => {
      if (stage === "intake") {
        const [record] = event.Records;
        record.body = record.body.replace(/"eventTime":"[^"]+"/, '"eventTime":"2020-02-29T23:59:59.000Z"');
      }
      return invoke(event);
    };
    await cloud.upload("inbox/2027/nordby.json", school());

    expect(await cloud.text(`${NORDBY}slips.html`)).toContain("29 February 2020");
  });

  it("leaves no old hand-out beside a new rejection", async () => {
    const cloud = await startHarness();
    await cloud.upload("inbox/2027/nordby.json", school());
    await cloud.upload("inbox/2027/nordby.json", "?");

    expect(await cloud.keys(NORDBY, { shallow: true })).toEqual(["rejection.json", "rejection.txt", "status.json"]);
  });

  it.each(["json", "xlsx"])("gives a new seat to the first in line of a previous plan.%s", async (extension) => {
    const cloud = await startHarness();
    await cloud.upload("inbox/2027/nordby.json", crowded("Nordby", 3));
    const [next, ...others] = (await cloud.json(`${NORDBY}plan.json`)).waiting[0].students;
    await cloud.put(`inbox/2027/nordby.previous.${extension}`, await cloud.bytes(`${NORDBY}plan.${extension}`));
    const grown = crowded("Nordby", 4);
    grown.students.unshift(
      ...Array.from({ length: 20 }, (_, index) => ({ id: `New ${index}`, requests: ["Art", "Drama"] })),
    );
    await cloud.upload("inbox/2027/nordby.json", grown);

    const { classes, waiting } = await cloud.json(`${NORDBY}plan.json`);
    expect(classes.find(({ course }) => course === "Art").students).toContain(next);
    expect(waiting[0].students.slice(0, 2)).toEqual(others);
  });

  it("adds up a batch's students and lost seats, and gives them for each school", async () => {
    const cloud = await startHarness();
    await cloud.upload("inbox/2027/district.json", batch(school("East"), school("West")));
    const published = await cloud.bytes("results/2027/district/schools/East/plan.json");
    await cloud.put("inbox/2027/district.previous/East.json", published);
    const [{ json }] = await cloud.upload("inbox/2027/district.json", batch(crowded("East", 4), school("West")));

    expect(json).toMatchObject({ outcomes: { everything: 10, missingOne: 2 }, lostSeats: { seats: 2, students: 2 } });
    expect(json.summary).toEqual([
      "2 of 2 schools were planned.",
      "Students with everything they asked for: 10 of 12 (83.3%)",
      "Missing one: 2. Missing several: 0. No class at all: 0. Chose nothing: 0",
      "Lost since the previous plan: 2 seats, by 2 students",
      expect.stringMatching(/^East: .* 4 of 6 .*Missing one: 2.*2 seats, by 2 students$/),
      "West: Students with everything they asked for: 6 of 6 (100%)",
    ]);
  });
});
