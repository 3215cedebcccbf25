/** Explicit and implicit Euler, padded to two stages each. */
export const EULERS = [
  {
    A: [
      [0, 0],
      [1, 0],
    ],
    b: [1, 0],
  },
  {
    A: [
      [0, 0],
      [0, 1],
    ],
    b: [0, 1],
  },
];
