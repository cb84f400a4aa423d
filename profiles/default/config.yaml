# Snakemake reads this on every run in this folder.

# The default scheduler is several times slower once there are thousands of jobs.
scheduler: greedy
# Finish, without being asked, a job that was stopped half way.
rerun-incomplete: true
# One line for each finished piece of work, in place of each job's inputs and outputs.
quiet: [rules, host]
