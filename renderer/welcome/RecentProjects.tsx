import { Button } from '@blueprintjs/core';
import { call } from '../host/host.ts';
import { openProject } from '../state/project-actions.ts';
import { useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';

export function RecentProjects() {
  const { recent } = useStore(({ preferences }) => preferences);
  const open = useStore(({ project }) => project?.folder);
  return (
    <section aria-label="Recent projects">
      <h2 className="eyebrow">Recent projects</h2>
      {recent.length === 0 && <p className="muted">None yet.</p>}
      {recent.map(({ name, path, isProject }) => (
        <div className="recent" key={path}>
          <button type="button" className="plain-button" title={path} onClick={() => attempt(() => openProject(path))}>
            <div className="ellipsis">
              {name}
              {path === open && <span className="muted"> · open</span>}
            </div>
            <small className="ellipsis muted">{isProject ? path : 'Moved or deleted'}</small>
          </button>
          <Button
            variant="minimal"
            size="small"
            icon="small-cross"
            aria-label={`Remove ${name} from this list`}
            title="Remove from this list"
            onClick={() => attempt(() => call('recent.forget', { folder: path }))}
          />
        </div>
      ))}
    </section>
  );
}
