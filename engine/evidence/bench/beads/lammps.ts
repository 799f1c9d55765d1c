/**
 * Times LAMMPS's Langevin step of Kremer–Grest chains, from given positions in units of σ. It has a rank for each thread, the
 * usual step of 0.012 τ, and the best of several skins and pair styles. The program is that of PyPI's `lammps[mpi]`.
 */
export const lammpsScript = `
import json, os, re, subprocess, sys, tempfile

job = json.loads(sys.argv[1])
points, side, length = json.load(open(job['positions'])), job['side'], job['length']
count, programs = len(points) // 3, os.path.dirname(sys.executable)
assert os.path.exists(os.path.join(programs, 'lmp')), 'this Python has no lmp beside it'
bonds = [bead for bead in range(1, count) if bead % length]
lines = ['chains', '', f'{count} atoms', f'{len(bonds)} bonds', '1 atom types', '1 bond types']
lines += [f'0 {side} {axis}lo {axis}hi' for axis in 'xyz'] + ['', 'Masses', '', '1 1', '', 'Atoms', '']
lines += [f'{n + 1} {n // length + 1} 1 {points[3 * n]} {points[3 * n + 1]} {points[3 * n + 2]}' for n in range(count)]
lines += ['', 'Bonds', ''] + [f'{n + 1} 1 {bead} {bead + 1}' for n, bead in enumerate(bonds)]
commands = [
    'units lj', 'atom_style bond', 'special_bonds fene', 'read_data chains.data',
    'bond_style fene', 'bond_coeff 1 30 1.5 1 1', 'neigh_modify every 1 delay 1 check yes',
    'velocity all create 1 1', 'fix move all nve', 'fix bath all langevin 1 1 2 1', 'timestep 0.012',
]
settings = [(style, skin) for style in ['lj/cut', 'lj/cut/opt'] for skin in [0.4, 0.7, 1.0]]
for style, skin in settings:
    commands += [f'pair_style {style} 1.12246', 'pair_coeff 1 1 1 1']
    commands += [f'neighbor {skin} bin'] + [f'run {job["steps"]}'] * job['rounds']
with tempfile.TemporaryDirectory() as folder:
    open(os.path.join(folder, 'chains.data'), 'w').write('\\n'.join(lines) + '\\n')
    open(os.path.join(folder, 'in'), 'w').write('\\n'.join(commands) + '\\n')
    ranks = [os.path.join(programs, 'mpiexec'), '-n', str(job['ranks'])]
    env = {**os.environ, 'OMP_NUM_THREADS': '1', 'OMP_PROC_BIND': 'false'}
    done = subprocess.run(ranks + [os.path.join(programs, 'lmp'), '-in', 'in'], cwd=folder, env=env, capture_output=True, text=True)
assert done.returncode == 0, (done.stdout + done.stderr).strip()[-200:]
times = [float(time) / job['steps'] for time in re.findall(r'Loop time of (\\S+) on %d procs' % job['ranks'], done.stdout)]
best = min(times)
style, skin = settings[times.index(best) // job['rounds']]
print(json.dumps({'seconds': best, 'setting': f'{style}, skin {skin}'}))
`;
