import { rheometryKind } from '../rheometry/kind.ts';
import type { StudyKind } from '../study/contract.ts';
import { continuumKind } from './kind.ts';

export const continuumKinds: StudyKind[] = [continuumKind, rheometryKind];
