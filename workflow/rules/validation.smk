rule hindcast:
    """Refit at each origin, seeing nothing after it, and forecast."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("hindcast"),
    output:
        "results/.work/{study}/hindcast/{model}/{batch}.done",
    log:
        "results/logs/{study}/hindcast/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("hindcast"),
    shell:
        "python3 -P -m tbflow stage hindcast --study {wildcards.study:q}"
        " --model {wildcards.model:q} --batch {wildcards.batch:q} 2>&1 | tee {log:q}"


rule score:
    """Add the baselines and the ensemble, and score every forecast."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("score"),
    output:
        "results/.work/{study}/score/{batch}.done",
    log:
        "results/logs/{study}/score/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("score"),
    shell:
        "python3 -P -m tbflow stage score --study {wildcards.study:q}"
        " --batch {wildcards.batch:q} 2>&1 | tee {log:q}"
