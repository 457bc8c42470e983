import { idsOf } from "../../src/model/collections.ts";
import { lessonsOf } from "../../src/model/lessons.ts";
import { hasShape } from "../../src/model/patterns.ts";
import { teacherChoices } from "../../src/model/staff.ts";

/** The school with only these conditions in force. */
export function withOnly(school, conditions) {
  const all = (kind) => conditions.filter((condition) => condition.kind === kind);
  const on = (kind, id) => all(kind).filter((condition) => condition.class.id === id);
  const limits = (kind) => all("limit").flatMap(({ limit }) => (limit.kind === kind ? [limit] : []));
  const ofTeacher = (kind, teacher) => all(kind).some((condition) => condition.teacher === teacher);
  const ofLesson = (kind, candidate) => all(kind).some(({ lesson }) => lesson.classes.includes(candidate));
  const classes = school.classes.map((candidate) => {
    const holds = (kind) => on(kind, candidate.id).length > 0;
    const kept = on("kept", candidate.id)[0]?.blocks;
    const allowed = holds("blocks") ? candidate.blocks : school.blocks;
    const isShut = holds("closed") || (kept && !hasShape(candidate, kept));
    return {
      ...candidate,
      required: holds("required") || holds("kept"),
      blocks: isShut ? [] : allowed.filter((block) => !kept || kept.includes(block)),
      patterns: candidate.patterns && kept ? [kept] : candidate.patterns,
      minSize: holds("minSize") ? candidate.minSize : 0,
      maxSize: holds("maxSize") ? candidate.maxSize : Infinity,
      locked: on("locked", candidate.id).map(({ student }) => student.id),
      pinned: on("pinned", candidate.id).map(({ student }) => student.id),
      barred: on("barred", candidate.id).map(({ student }) => student.id),
      teacher: undefined,
      teacherPool: holds("pool") ? teacherChoices(candidate) : undefined,
      coTeachers: all("teaches").flatMap(({ teacher, classes }) => (classes.includes(candidate) ? [teacher.id] : [])),
    };
  });
  // A combination's sizes hold for all its lessons, and a condition for one. So each lesson is given a combination of
  // its own, of stand-in courses with one class each.
  const lessons = lessonsOf(school);
  const standIns = classes.map((candidate) => ({ id: candidate.id, maxPerBlock: Infinity, classes: [candidate] }));
  return {
    ...school,
    classes,
    combined: lessons.map(({ combination, classes: members }) => ({
      courses: idsOf(members),
      minSize: ofLesson("lessonMinSize", members[0]) ? combination.minSize : 0,
      maxSize: ofLesson("lessonMaxSize", members[0]) ? combination.maxSize : Infinity,
    })),
    courses: school.courses
      .map((course) => ({
        ...course,
        classes: classes.filter((candidate) => candidate.course === course.id),
        maxPerBlock: limits("course").find(({ name }) => name === course.id)?.most ?? Infinity,
      }))
      .concat(standIns),
    students: school.students.map((student) =>
      all("unavailable").some((condition) => condition.student === student) ? student : { ...student, unavailable: [] },
    ),
    subjectLimits: new Map(limits("subject").map(({ name, most }) => [name, most])),
    apart: limits("apart").map((limit) => limit.classes.map(({ id }) => id)),
    together: all("together").map((condition) => condition.classes),
    apartCourses: all("apartCourses").map(({ courses }) => courses),
    studentsApart: all("classLimit").flatMap(({ limit }) => (limit.tag === undefined ? [limit] : [])),
    tagLimits: all("classLimit").flatMap(({ limit }) => (limit.tag === undefined ? [] : [limit])),
    studentsTogether: all("studentsTogether").map(({ group }) => group),
    maxClasses: all("maxClasses").length > 0 ? school.maxClasses : Infinity,
    teachers: school.teachers.map((teacher) => ({
      id: teacher.id,
      unavailable: ofTeacher("teacherUnavailable", teacher) ? teacher.unavailable : [],
      maxClasses: ofTeacher("load", teacher) ? teacher.maxClasses : Infinity,
    })),
    rooms: school.rooms.filter(({ id }) => limits("room").some(({ name }) => name === id)),
    before: all("before").map(({ courses }) => courses),
  };
}
