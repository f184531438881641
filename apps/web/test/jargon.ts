/** A key of the scenario file, a flag of the command, or one of the thesis's terms. */
export const JARGON =
  /\b[a-z]+[A-Z][a-z]\w*|\b(horizon|disease|rooms|staff)[.[]\w|\bEXNR\b|\b(horizon|scenario|replacements?|infeasible|fte|undefined|NaN)\b|--\w/;
