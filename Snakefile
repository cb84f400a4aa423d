# Runs tbflow on config.yaml: snakemake --cores 4
include: "workflow/Snakefile"


rule all:
    input:
        "results/index.html",
