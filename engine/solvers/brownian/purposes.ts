/** The random streams of a Brownian run. These numbers are part of what makes a stored run repeatable. */
export const streams = {
  run: { start: 16, steps: 17, halfSteps: 18, stress: 19, directions: 30 },
  /** The run at rest that measures the relaxation time. */
  pilot: { start: 20, steps: 21, halfSteps: 22, stress: 23, directions: 31 },
};

export type Streams = typeof streams.run;
