import type { ResultOf } from '../api/contract.ts';
import { slug, studyName } from '../projects/names.ts';
import type { Workbench } from './workbench.ts';

export async function exportedStudy({ project, tasks }: Workbench, id: string): Promise<ResultOf<'study.export'>> {
  const study = project.studies.get(id);
  const file = await tasks.ask('writeStudy', [study, project.studyFolder]);
  return { fileName: `${slug(studyName(study.draft))}.json`, ...file };
}
