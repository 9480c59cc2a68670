export const ASSERTION = /assert|expect|should|must_|equal/i;

/** The same number may be another date, such as a day of joining. So a line must speak of an end to be changed. */
export const SPEAKS_OF_END =
  /expir|(?<![a-z])exp(?![a-z])|valid_?(?:until|to|thr)|not_?(?:on_?or_?)?after|next_?update/i;
