"""Textbook models with known answers. Every value in them is made up."""

import numpy as np

from tbflow.model.load import model_from_text


def build(compartments, infected, parameters, flows, extra="", end=50):
    """Flows are written `from > to : rate`, with `>>` for a new infection."""
    lines = [
        "format: 1",
        "name: textbook",
        f"time: {{unit: year, start: 0, end: {end}, step: 0.1}}",
        f"compartments: {{{compartments}}}",
        f"infected: [{infected}]",
        f"parameters: {{{parameters}}}",
        extra,
        "flows:",
    ]
    for flow in flows.split(";"):
        ends, rate = flow.split(":")
        source, target = (end.strip() for end in ends.replace(">>", ">").split(">"))
        parts = [f"from: {source}"] * bool(source) + [f"to: {target}"] * bool(target)
        parts += [f'rate: "{rate.strip()}"'] + ["new_infection: true"] * (">>" in ends)
        lines.append(f"  - {{{', '.join(parts)}}}")
    return "\n".join(lines)


def deaths(names, rate="mu"):
    return "".join(f"; {name} > : {rate} * {name}" for name in names.split())


SIR_TOTAL = "terms: {N: S + I + R}"
SIR = "S >> I: beta * S * I / N; I > R: gamma * I"
STAGES = [f"I{stage}" for stage in range(1, 23)]
AGES = range(8)

ZOO = {
    "closed_sir": build("S: 7900, I: 100, R: 2000", "I", "beta: 1.2, gamma: 0.4", SIR, SIR_TOTAL),
    "closed_mass_action": build(
        "S: S_0, E: 0, I: I_0, R: 5e7",
        "E, I",
        "S_0: 2e8, I_0: 1e6, beta: 3e-9, kappa: 2, gamma: 0.4",
        "S >> E: beta * S * I; E > I: kappa * E; I > R: gamma * I",
    ),
    "closed_sirs": build(
        "S: 900, I: 50, R: 50",
        "I",
        "beta: 1.2, gamma: 0.4, omega: 0.1",
        SIR + "; R > S: omega * R",
        SIR_TOTAL,
    ),
    "closed_si": build("S: 990, I: 10", "I", "beta: 0.001", "S >> I: beta * S * I"),
    "closed_reinfection": build(
        "S: 700, I: 50, R: 250",
        "I",
        "beta: 1.2, gamma: 0.4, sigma: 0.5",
        SIR + "; R >> I: sigma * beta * R * I / N",
        SIR_TOTAL,
    ),
    "closed_fatal": build(
        "S: 890, I: 10, R: 100",
        "I",
        "beta: 1.2, gamma: 0.4, d: 0.1",
        SIR + "; I > : d * I",
        SIR_TOTAL,
    ),
    "unpaired": build(
        "S: 900, I: 50, R: 50",
        "I",
        "beta: 0.002, gamma: 0.4",
        "S > : beta * S * I; >> I: beta * S * I; I > : gamma * I; > R: gamma * I",
    ),
    "implicit_susceptibles": build(
        "I: 1",
        "I",
        "beta: 1.2, gamma: 0.4, N: 1000",
        ">> I: beta * (N - I) * I / N; I > : gamma * I",
    ),
    "replacement": build(
        "S: 9900, I: I_0, R: 0",
        "I",
        "I_0: 100, beta: 1.2, gamma: 0.4, mu: 0.014",
        "> S: mu * N; S >> I: beta * S * I / N; I > R: (gamma + u) * I" + deaths("S I R"),
        SIR_TOTAL + "\ncontrols: {u: {min: 0, max: 1}}",
    ),
    "drifting": build(
        "S: 9900, I: 100, R: 0",
        "I",
        "beta: 1.2, gamma: 0.4, b: 0.03, mu: 0.01, d: 0.1",
        f"> S: b * N; {SIR}; I > : d * I" + deaths("S I R"),
        SIR_TOTAL,
    ),
    "drifting_mass_action": build(
        "S: 9900, I: 100, R: 0",
        "I",
        "beta: 1e-4, gamma: 0.4, b: 0.03, mu: 0.01",
        "> S: b * N; S >> I: beta * S * I; I > R: gamma * I" + deaths("S I R"),
        SIR_TOTAL,
    ),
    "vaccination": build(
        "S: 5e7, V: 0, I: 1000, R: 0, C: 0",
        "I",
        "Lambda: 1e6, p: 0.6, beta: 4e-8, gamma: 0.5, mu: 0.02, omega: 0.05, leak: 0.2, m: 0",
        "> S: (1 - p) * Lambda; > V: p * Lambda; V > S: omega * V; > I: m; > C: beta * S * I;"
        "S >> I: beta * S * I; V >> I: leak * beta * V * I; I > R: gamma * I" + deaths("S V I R"),
    ),
    "vector_host": build(
        "Sh: 990, Ih: 10, Sv: 5000, Iv: 0",
        "Ih, Iv",
        "a: 0.3, b: 0.5, c: 0.4, r: 0.05, g: 0.1",
        "Sh >> Ih: a * b * Sh * Iv / H; Ih > Sh: r * Ih; > Sv: g * (Sv + Iv);"
        "Sv >> Iv: a * c * Sv * Ih / H" + deaths("Sv Iv", "g"),
        "terms: {H: Sh + Ih}",
    ),
    "two_towns": build(
        "S1: 990, I1: 10, S2: 300, I2: 0",
        "I1, I2",
        "beta1: 0.002, beta2: 0.005, gamma: 1",
        "S1 >> I1: beta1 * S1 * I1; I1 > S1: gamma * I1;"
        "S2 >> I2: beta2 * S2 * I2; I2 > S2: gamma * I2",
    ),
    # Feng, Castillo-Chavez and Capurro's exogenous reinfection, here with mass action.
    "reinfection": build(
        "S: 24000, E: 900, I: 100",
        "E, I",
        "Lambda: 400, beta: 3.1e-4, p: 0.4, k: 0.005, r: 2, mu: 0.016",
        "> S: Lambda; S >> E: beta * S * I; E > I: (k + p * beta * I) * E; I > S: r * I"
        + deaths("S E I"),
    ),
    "staged": build(
        "S: 1e6, R: 0, " + ", ".join(f"{name}: 10" for name in STAGES),
        ", ".join(STAGES),
        "Lambda: 2e4, beta: 0.5, k: 4, mu: 0.02",
        "> S: Lambda; S >> I1: beta * S * ill / (S + R + ill)"
        + "".join(f"; {a} > {b}: k * {a}" for a, b in zip(STAGES, [*STAGES[1:], "R"], strict=True))
        + deaths("S R " + " ".join(STAGES)),
        f"terms: {{ill: {' + '.join(STAGES)}}}",
    ),
    "closed_ages": build(
        ", ".join(f"S{a}: {1000 * (a + 1)}, I{a}: 1, R{a}: 99" for a in AGES),
        ", ".join(f"I{a}" for a in AGES),
        "beta: 2e-5, within: 1e-4, gamma: 0.5",
        ";".join(
            f"S{a} >> I{a}: (beta * ill + within * I{a}) * S{a}; I{a} > R{a}: gamma * I{a}"
            for a in AGES
        ),
        f"terms: {{ill: {' + '.join(f'I{a}' for a in AGES)}}}",
    ),
    "seasonal": build(
        "S: 9900, I: 100, R: 0",
        "I",
        "beta: 1.2, gamma: 0.4, mu: 0.02",
        "> S: 200; S >> I: beta * (1 + 0.5 * cos(t)) * S * I / N; I > R: gamma * I"
        + deaths("S I R"),
        SIR_TOTAL,
    ),
    "capacity": build(
        "S: 900, I: 100",
        "I",
        "beta: 0.0015, gamma: 0.5, r: 2, cap: 40",
        "S >> I: beta * S * max(I, 0); I > S: gamma * I + min(r * I, cap)",
    ),
    "logistic": build(
        "S: 1, I: 1",
        "I",
        "r: 1, K: 1000, beta: 0.004, d: 1",
        "> S: r * S * (1 - S / K); S >> I: beta * S * I; I > : d * I",
    ),
    # Rosenzweig and MacArthur's predator and prey, read as an infection.
    "oscillating": build(
        "S: 1, I: 0.5",
        "I",
        "r: 1, K: 2, beta: 2, h: 1, d: 1",
        "> S: r * S * (1 - S / K); S >> I: beta * S * I / (h + S); I > : d * I",
    ),
    "power_law": build(
        "S: 900, I: 100",
        "I",
        "beta: 1e-5, gamma: 1, q: 2",
        "S >> I: beta * S * I**q; I > S: gamma * I",
    ),
    "environment": build(
        "S: 1e4, I: 1, R: 0, W: 0",
        "I, W",
        "beta: 4, half: 1e9, xi: 1e7, decay: 30, gamma: 5, mu: 0.02",
        "> S: mu * N; S >> I: beta * S * W / (half + W); I > R: gamma * I; > W: xi * I;"
        "W > : decay * W" + deaths("S I R"),
        SIR_TOTAL,
    ),
    "measles": build(
        "S: 6e5, E: 100, I: 100, R: 9.4e6",
        "E, I",
        "beta: 1250, sigma: 45, gamma: 73, mu: 0.0125",
        "> S: mu * N; S >> E: beta * S * I / N; E > I: sigma * E; I > R: gamma * I"
        + deaths("S E I R"),
        "terms: {N: S + E + I + R}",
        end=20,
    ),
    "dying": build(
        "S: 900, I: 100",
        "I",
        "beta: 0.002, mu: 0.1",
        "S >> I: beta * S * I" + deaths("S I"),
    ),
    "two_vaccines": build(
        "S: 990, V1: 0, V2: 0, I: 10",
        "I",
        "a: 1, b: 3, beta: 0.01, gamma: 1",
        "S > V1: a * S; S > V2: b * S; S >> I: beta * S * I; V1 >> I: beta * V1 * I;"
        "I > S: gamma * I",
    ),
    "chance": build(
        "S: 990, I: 10, R: 0",
        "I",
        "beta: 1.2, gamma: 0.4, mu: 0.1",
        "> S: 100; S >> I: S * (1 - exp(-beta * I / N)); I > R: gamma * I" + deaths("S I R"),
        SIR_TOTAL,
    ),
    "risk_groups": build(
        "S1: 990, I1: 10, S2: 100, I2: 0",
        "I1, I2",
        "beta: 2, gamma: 1, b: 0.05, mu: 0.01, p: 0.2",
        "> S1: (1 - p) * b * N; S1 >> I1: force * S1; I1 > S1: gamma * I1;"
        "> S2: p * b * N; S2 >> I2: 3 * force * S2; I2 > S2: gamma * I2" + deaths("S1 S2 I1 I2"),
        'terms: {N: S1 + S2 + I1 + I2, force: "beta * (I1 + I2) / max(N, 1)"}',
    ),
    "rivals": build(
        "S: 980, A: 10, B: 10",
        "A, B",
        "beta_a: 0.002, beta_b: 0.003, gamma: 1",
        "S >> A: beta_a * S * A; A > S: gamma * A; S >> B: beta_b * S * B; B > S: gamma * B",
        "strains: {a: [A], b: [B]}",
    ),
}


def zoo(name, **values):
    return model_from_text(ZOO[name], values)


def edited(name, old, new, **values):
    assert old in ZOO[name]
    return model_from_text(ZOO[name].replace(old, new), values)


def reinfection_quadratic(beta, p=0.4):
    """In f = beta I, from S + E + I = Lambda / mu with E and S written in f."""
    Lambda, k, r, mu = 400, 0.005, 2, 0.016
    return [
        p * mu,
        mu * (k + (1 + p) * (mu + r)) - p * beta * Lambda,
        mu * (k + mu) * (mu + r) - k * beta * Lambda,
    ]


def reinfection_roots(beta):
    roots = np.roots(reinfection_quadratic(beta))
    return sorted(root.real / beta for root in roots if root.imag == 0 and root.real > 0)
