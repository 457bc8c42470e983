import { Random } from "../../src/search/random.ts";

/**
 * A planted school with rules that its planted plan keeps, so that no plan can beat that one still. Each figure is the share
 * of the students who get such a rule.
 */
export function withPlantedRules(
  { instance, planted },
  { pinned = 0, barred = 0, apart = 0, together = 0, tagged = 0 },
) {
  const random = new Random(instance.students.length);
  const times = (share, make) => Array.from({ length: Math.round(share * instance.students.length) }, make);
  const seat = () => {
    const listed = random.pick(planted.classes);
    return { listed, student: random.pick(listed.students) };
  };
  const classesOf = (student) => planted.classes.filter(({ students }) => students.includes(student));
  const classmates = (size) => {
    const { students, course } = random.pick(planted.classes);
    return { students: [...new Set(Array.from({ length: size }, () => random.pick(students)))], courses: [course] };
  };
  const strangers = () => {
    const { listed, student } = seat();
    const others = planted.classes.filter(({ course }) => course === listed.course).flatMap(({ students }) => students);
    const met = classesOf(student).flatMap(({ students }) => students);
    return { students: [student, random.pick(others.filter((other) => !met.includes(other)))] };
  };

  const [pins, bars, tags] = [times(pinned, seat), times(barred, seat), new Set(times(tagged, () => seat().student))];
  const named = (seats, test) => [...new Set(seats.filter(({ listed }) => test(listed)).map(({ student }) => student))];
  const courses = instance.courses.map((course) => ({
    ...course,
    classes: planted.classes
      .filter((listed) => listed.course === course.id)
      .map((own) => ({
        pinned: named(pins, (listed) => listed === own),
        barred: named(bars, (listed) => listed !== own && listed.course === own.course),
      })),
  }));
  const most = Math.max(...planted.classes.map(({ students }) => students.filter((id) => tags.has(id)).length));
  return {
    ...instance,
    courses,
    students: instance.students.map((student) => (tags.has(student.id) ? { ...student, tags: ["support"] } : student)),
    studentsApart: times(apart / 2, strangers),
    studentsTogether: times(together / 4, () => classmates(4)),
    tagLimits: tags.size > 0 ? [{ tag: "support", most }] : [],
  };
}
