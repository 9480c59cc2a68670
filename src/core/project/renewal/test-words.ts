export const ASSERTION = /assert|expect|should|must_|equal/i;

/** The number of an end may also be a day of joining, say, which the tests know in yet other spellings. */
export const SPEAKS_OF_END =
  /expir|(?<![a-z])exp(?![a-z])|valid_?(?:until|to|thr)|not_?(?:on_?or_?)?after|next_?update/i;
