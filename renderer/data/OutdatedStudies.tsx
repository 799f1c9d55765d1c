import { Button, Icon } from '@blueprintjs/core';
import type { StudyEntry } from '../../main/api/types.ts';
import { useForm } from '../forms/use-form.ts';
import { editStudy } from '../state/edit-study.ts';
import { useStore } from '../state/store.ts';
import { studyName } from '../text/words.ts';
import { readOtherwise } from './file-uses.ts';

function Outdated({ study, file }: { study: StudyEntry; file: string }) {
  const { value: form } = useForm(study.draft);
  const uses = (form ? readOtherwise(form, study.draft) : []).filter((use) => use.file === file);
  if (uses.length === 0) return null;
  const name = studyName(study.draft);
  const update = () =>
    editStudy(
      study,
      uses.reduce((draft, use) => use.update(draft), study.draft),
    );
  return (
    <div className="remark data-outdated" role="status">
      <Icon icon="warning-sign" size={13} />
      <span>“{name}” reads this file with other choices. Its runs keep those that they ran with.</span>
      <Button
        size="small"
        text="Update the study"
        aria-label={`Update ${name}`}
        disabled={study.slip !== undefined}
        onClick={update}
      />
    </div>
  );
}

/** The studies that the choices made here have not reached. */
export function OutdatedStudies({ file }: { file: string }) {
  const studies = useStore(({ project }) => project?.studies) ?? [];
  return studies
    .filter(({ draft }) => JSON.stringify(draft).includes(JSON.stringify(file)))
    .map((study) => <Outdated key={study.id} study={study} file={file} />);
}
