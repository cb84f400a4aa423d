rule analyse:
    """R0, equilibria, sensitivity and bifurcation."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("analyse"),
    output:
        "results/.work/{study}/analyse/{model}/{batch}.done",
    log:
        "results/logs/{study}/analyse/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("analyse"),
    shell:
        "python3 -P -m tbflow stage analyse --study {wildcards.study:q}"
        " --model {wildcards.model:q} --batch {wildcards.batch:q} 2>&1 | tee {log:q}"


rule project:
    """Projections, scenarios and targets."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("project"),
    output:
        "results/.work/{study}/project/{model}/{batch}.done",
    log:
        "results/logs/{study}/project/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("project"),
    shell:
        "python3 -P -m tbflow stage project --study {wildcards.study:q}"
        " --model {wildcards.model:q} --batch {wildcards.batch:q} 2>&1 | tee {log:q}"


rule paper:
    """Equations, flow diagram, SBML, and printed figures beside computed ones."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("paper"),
    output:
        "results/.work/{study}/paper/{model}/{batch}.done",
    log:
        "results/logs/{study}/paper/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("paper"),
    shell:
        "python3 -P -m tbflow stage paper --study {wildcards.study:q}"
        " --model {wildcards.model:q} --batch {wildcards.batch:q} 2>&1 | tee {log:q}"
