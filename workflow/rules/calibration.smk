rule fit:
    """Calibrate a model to all of a region's data, with profiles and draws."""
    input:
        ancient("results/.work/{study}/regions.done"),
        plan.needs("fit"),
    output:
        "results/.work/{study}/fit/{model}/{batch}.done",
    log:
        "results/logs/{study}/fit/{model}/{batch}.log",
    conda:
        "../../envs/tbflow.yaml"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    params:
        key=plan.key("fit"),
    shell:
        "python3 -P -m tbflow stage fit --study {wildcards.study:q} --model {wildcards.model:q}"
        " --batch {wildcards.batch:q} 2>&1 | tee {log:q}"
