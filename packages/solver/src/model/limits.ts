/** The largest school that is accepted. The search keeps a set of blocks in one 32-bit mask, hence the 30. */
export const SCHOOL_LIMITS = {
  students: 50_000,
  classes: 10_000,
  blocks: 30,
  requestsPerStudent: 30,
} as const;

/**
 * The most requests and reserves, over all students, that are planned. Writing a larger plan would take longer than a
 * time limit allows. A larger school is still read, converted and checked.
 */
export const MOST_CHOICES_PLANNED = 100_000;
