/** A real Slurm of one node, in the foreground on loopback, with a configuration of its own. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

/** CI installs it, and must not skip these tests. */
export const hasSlurm = Boolean(process.env.CI) || spawnSync('slurmctld', ['-V']).status === 0;

async function freePorts() {
  const servers = [createServer(), createServer()].map((server) => server.listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
  return ports;
}

/** Sets SLURM_CONF for this process and its children. Returns the function that stops it all. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'coilflow-slurm-'));
  const [[controller, node], host, { username }] = [await freePorts(), hostname().split('.')[0], userInfo()];
  process.env.SLURM_CONF = join(folder, 'slurm.conf');
  writeFileSync(
    process.env.SLURM_CONF,
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=${folder}
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=${host} NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES
`,
  );
  const daemons = ['slurmctld', 'slurmd'].map((name) => spawn(name, ['-D'], { stdio: ['ignore', 'ignore', 'pipe'] }));
  const exits = daemons.map((daemon) => once(daemon, 'exit'));
  let log = '';
  for (const { stderr } of daemons) stderr.on('data', (chunk) => (log += chunk));
  while (!String(spawnSync('sinfo', ['--noheader', '--format=%t']).stdout).startsWith('idle\n')) {
    if (daemons.some(({ exitCode }) => exitCode !== null)) {
      for (const daemon of daemons) daemon.kill();
      throw new Error(`Slurm did not start:\n${log}`);
    }
    await pause(200);
  }
  return async () => {
    execFileSync('scancel', ['--partition=main']);
    while (String(execFileSync('squeue', ['--noheader'])) !== '') await pause(200);
    for (const daemon of daemons) daemon.kill();
    await Promise.all(exits);
    delete process.env.SLURM_CONF;
    rmSync(folder, { recursive: true });
  };
}
