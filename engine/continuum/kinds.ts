import type { StudyKind } from '../study/contract.ts';

export const continuumKinds: StudyKind[] = [];
