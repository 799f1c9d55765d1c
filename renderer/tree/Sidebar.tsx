import { Button, Menu, MenuItem } from '@blueprintjs/core';
import { FigureRows } from '../figures/FigureRows.tsx';
import { RunQueue } from '../runs/RunQueue.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { execute } from '../state/commands.ts';
import { useProject, useStore } from '../state/store.ts';
import { ProjectTree } from './ProjectTree.tsx';
import './tree.css';

const addMenu = (
  <Menu>
    <MenuItem icon="lab-test" text="New study…" onClick={() => execute('study.new')} />
    <MenuItem icon="learning" text="From an example" onClick={() => execute('show.welcome')} />
    <MenuItem icon="import" text="Import study…" onClick={() => execute('study.import')} />
    <MenuItem icon="th" text="Import data…" onClick={() => execute('data.import')} />
  </Menu>
);

export function Sidebar() {
  const project = useProject();
  const page = useStore(({ selection }) => selection.page);
  if (!project) return null;
  return (
    <aside className="sidebar" aria-label="Project">
      <header>
        <div className="page-title">
          <div className="eyebrow">Project</div>
          <h2 className="ellipsis" title={project.folder}>
            {project.name}
          </h2>
        </div>
        <Button
          variant="minimal"
          icon="home"
          aria-label="Welcome and examples"
          title="Welcome and examples"
          active={page === 'welcome'}
          onClick={() => execute('show.welcome')}
        />
        <MenuButton icon="plus" aria-label="Add a study" align="start" menu={addMenu} />
      </header>
      {project.studies.length > 0 ? (
        <ProjectTree project={project} />
      ) : (
        <p className="tree muted">There are no studies yet. Pick an example, or add one with the + button.</p>
      )}
      <FigureRows />
      <RunQueue project={project} />
      <footer>
        <Button variant="minimal" icon="th" text="Data" active={page === 'data'} onClick={() => execute('show.data')} />
        <Button
          variant="minimal"
          icon="history"
          text="History"
          active={page === 'history' || page === 'compare'}
          onClick={() => execute('show.history')}
        />
        <Button
          variant="minimal"
          icon="trash"
          text="Trash"
          active={page === 'trash'}
          onClick={() => execute('show.trash')}
        />
      </footer>
    </aside>
  );
}
