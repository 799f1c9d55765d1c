import { TextArea } from '@blueprintjs/core';
import { LARGEST_STUDY_BYTES } from '../../engine/formats/study-text.ts';
import { shownText } from '../../engine/formats/typed-study.ts';
import type { StudyEntry } from '../../main/api/types.ts';
import { typeInStudy } from '../state/edit-study.ts';

/** The study as it was typed, mistakes and comments included. The form follows each change that can be read. */
export function JsonEditor({ study, fault }: { study: StudyEntry; fault?: string }) {
  return (
    <div className="json-editor">
      <TextArea
        fill
        aria-label="Study as JSON"
        aria-invalid={fault !== undefined}
        spellCheck={false}
        maxLength={2 * LARGEST_STUDY_BYTES}
        intent={fault ? 'danger' : 'none'}
        value={shownText(study)}
        onChange={({ target }) => typeInStudy(study, target.value)}
      />
      {fault && (
        <div className="remark" data-severity="error" role="alert">
          {fault}
        </div>
      )}
    </div>
  );
}
