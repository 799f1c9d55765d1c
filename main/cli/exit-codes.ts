export const exitCodes = { done: 0, failed: 1, refused: 2 };
