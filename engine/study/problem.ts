/** Something wrong or doubtful in a study. `path` is a dotted key such as `domain.size` or `domain.obstacles.0.radius`. */
export interface Problem {
  path: string;
  /** The cause and the way out. */
  message: string;
  /** Where it is in a drawing, in the study's units. */
  place?: [number, number];
}

export const describeProblem = ({ path, message }: Problem): string => (path ? `${path}: ${message}` : message);

/** The input cannot be run as it stands. Nothing has been written. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'Refusal';
    this.problems = problems;
  }
}

export function refuse(path: string, message: string): never {
  throw new Refusal([{ path, message }]);
}

/** A number as it is written in a message. */
export const rounded = (value: number, digits = 3): string => {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && (Math.abs(short) < 1e-3 || Math.abs(short) >= 1e7) ? short.toExponential() : String(short);
};

export function bytesText(bytes: number): string {
  const power = Math.min(5, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${rounded(bytes / 1000 ** power)} ${'kMGTP'[power - 1]}B`;
}
