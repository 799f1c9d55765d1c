import * as z from 'zod';
import { asValues, type Values } from '../editing/values.ts';
import { backend } from '../kernels/backend.ts';
import { deviceKeys } from '../physics/geometry/device/schema.ts';
import { MeshFailure } from '../physics/geometry/meshing/mesher.ts';
import { type DevicePreview, previewFlow, previewMesh } from '../solvers/continuum/mesh/device/preview.ts';
import type { ContinuumStudy } from '../solvers/continuum/schema.ts';
import { Refusal } from '../study/problem.ts';
import { studyScale } from '../study/scale.ts';
import { identify, parseStudy } from './parse.ts';

export type { DevicePreview };

/** The check says what is wrong with a draft, so here it only shows less. */
function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal || error instanceof MeshFailure) return undefined;
    throw error;
  }
}

/** As much as a draft's device can show while it is drawn: its flow, or else its mesh, or nothing. */
export function previewDevice({ coilflow, kind, units: given, fluid, geometry }: Values): DevicePreview | null {
  const preview = unlessRefused(() => {
    const { units } = identify({ coilflow, kind, units: given });
    const withFlow = unlessRefused(() => {
      const study = parseStudy({ coilflow, kind, units, fluid, geometry }) as ContinuumStudy;
      return study.geometry.type === 'device'
        ? previewFlow(study, study.geometry, backend().kernels.frontal)
        : undefined;
    });
    if (withFlow) return withFlow;
    const { type, outline, corners, arcs, holes, axisymmetric } = asValues(geometry);
    const shape = z.object(deviceKeys(units)).safeParse({ type, outline, corners, arcs, holes, axisymmetric }).data;
    return shape && previewMesh(shape, studyScale(units));
  });
  return preview ?? null;
}
