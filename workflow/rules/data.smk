rule ingest:
    """Read the raw files into the tidy table. Their content is in the key; their dates are not."""
    input:
        ancient(plan.raw_files),
    output:
        "results/{study}/observations.csv",
        "results/{study}/quality.csv",
        "results/{study}/readings.json",
    log:
        "results/logs/{study}/ingest.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(10),
    params:
        key=plan.key("ingest"),
    shell:
        "python3 -P -m tbflow stage ingest --study {wildcards.study:q} 2>&1 | tee {log:q}"


checkpoint split:
    """Give each region its own table. Below here, only regions whose rows changed run again."""
    input:
        "results/{study}/observations.csv",
        "results/{study}/readings.json",
    output:
        "results/.work/{study}/regions.done",
    log:
        "results/logs/{study}/split.log",
    localrule: True
    conda:
        "../../envs/tbflow.yaml"
    params:
        key=plan.key("split"),
    shell:
        "python3 -P -m tbflow stage split --study {wildcards.study:q} 2>&1 | tee {log:q}"


rule table:
    """Join the regions' tables."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.all_of(),
    output:
        "results/{study}/{table}.csv",
    log:
        "results/logs/{study}/{table}.log",
    localrule: True
    conda:
        "../../envs/tbflow.yaml"
    params:
        key=plan.key("table"),
    shell:
        "python3 -P -m tbflow stage table --study {wildcards.study:q}"
        " --table {wildcards.table:q} 2>&1 | tee {log:q}"


rule archive:
    """Add to the archive, which no rule owns or rewrites, and compare with the last data."""
    input:
        ancient("results/.work/{study}/regions.done"),
        expand("results/{{study}}/{table}.csv", table=TABLES),
    output:
        "results/{study}/changes.json",
    log:
        "results/logs/{study}/archive.log",
    localrule: True
    conda:
        "../../envs/tbflow.yaml"
    params:
        key=plan.key("archive"),
    shell:
        "python3 -P -m tbflow stage archive --study {wildcards.study:q} 2>&1 | tee {log:q}"
