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

# These jobs take seconds, so several share one Slurm job. With one lane, they run in turn on one core.
groups: [control=control, analyse=analyse, project=project, paper=paper]
group-components: [control=8, analyse=2, project=4, paper=4]
set-resources: [control:lane=1, analyse:lane=1, project:lane=1, paper:lane=1]
resources: [lane=1]
set-resource-scopes: [lane=local]
