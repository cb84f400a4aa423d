rule page:
    """Draw each region's figures and tables."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("page"),
    output:
        "results/.work/{study}/page/{batch}.done",
    log:
        "results/logs/{study}/page/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("page"),
    shell:
        "python3 -P -m tbflow stage page --study {wildcards.study:q}"
        " --batch {wildcards.batch:q} 2>&1 | tee {log:q}"


rule report:
    """Assemble a study's report."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.all_of("page"),
        expand("results/{{study}}/{table}.csv", table=TABLES),
        "results/{study}/quality.csv",
        "results/{study}/changes.json",
    output:
        report("results/{study}/report.html", category="Reports"),
        "results/.work/{study}/report.done",
    log:
        "results/logs/{study}/report.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1500),
        runtime=growing(15),
    params:
        key=plan.key("report"),
    shell:
        "python3 -P -m tbflow stage report --study {wildcards.study:q} 2>&1 | tee {log:q}"


rule index:
    """Link the studies."""
    default_target: True
    input:
        expand("results/.work/{study}/regions.done", study=plan.studies),
        plan.reports,
    output:
        "results/index.html",
    log:
        "results/logs/index.log",
    localrule: True
    conda:
        "../../envs/tbflow.yaml"
    params:
        key=plan.key("index"),
    shell:
        "python3 -P -m tbflow stage index 2>&1 | tee {log:q}"
