"""What the Snakemake rules plan with, and the jobs that they run."""
