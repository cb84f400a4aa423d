# Runs tbflow on config.yaml: snakemake --cores 4
include: "workflow/Snakefile"


workflow.default_target = "index"
