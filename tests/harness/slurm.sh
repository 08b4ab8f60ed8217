#!/usr/bin/env bash
# slurm.sh FOLDER COMMAND...: runs COMMAND beside a one-node Slurm that keeps its state in FOLDER.
# Start it inside new network and process namespaces: it then reaches nothing, and leaves nothing.
set -euo pipefail
folder=$1
shift

ip link set lo up
ip address add 127.0.0.2/8 dev lo
mkdir -p "$folder/state" "$folder/spool"
export SLURM_CONF=$folder/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
CONF
slurmctld -D >"$folder/slurmctld.log" 2>&1 &
slurmd -D -N node >"$folder/slurmd.log" 2>&1 &
for _ in $(seq 60); do
    [[ $(sinfo --noheader --format=%t 2>/dev/null) != idle ]] || break
    sleep 1
done
"$@"
