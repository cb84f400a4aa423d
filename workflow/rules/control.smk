rule control:
    """Find one strategy's optimal controls, with the evidence."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("control"),
    output:
        "results/.work/{study}/control/{model}/{strategy}/{batch}.done",
    log:
        "results/logs/{study}/control/{model}/{strategy}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("control"),
    shell:
        "python3 -P -m tbflow stage control --study {wildcards.study:q}"
        " --model {wildcards.model:q} --strategy {wildcards.strategy:q}"
        " --batch {wildcards.batch:q} 2>&1 | tee {log:q}"


rule economics:
    """Compare the strategies' costs and effects."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("economics"),
    output:
        "results/.work/{study}/economics/{model}/{batch}.done",
    log:
        "results/logs/{study}/economics/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("economics"),
    shell:
        "python3 -P -m tbflow stage economics --study {wildcards.study:q}"
        " --model {wildcards.model:q} --batch {wildcards.batch:q} 2>&1 | tee {log:q}"
