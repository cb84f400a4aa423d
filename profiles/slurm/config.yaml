# snakemake --profile profiles/slurm
executor: slurm
jobs: 100
local-cores: 2

# Set what your site asks for.
# default-resources:
#   slurm_account: my_account
#   slurm_partition: short

# Each rule has its own memory and time, and both double at every retry.
retries: 2
latency-wait: 60
show-failed-logs: true

# The plugin's own wait is 40 s, which is longer than most jobs.
slurm-init-seconds-before-status-checks: 2
seconds-between-status-checks: 3
# Through sacct the plugin does not recognise a cancelled job, and waits for it for ever.
slurm-status-command: squeue

# Control jobs take seconds, so up to eight share one Slurm job.
groups: [control=control, analyse=analyse, project=project, paper=paper]
group-components: [control=8, analyse=2, project=4, paper=4]
