import type { StudyKind } from '../study/contract.ts';

export const brownianKinds: StudyKind[] = [];
