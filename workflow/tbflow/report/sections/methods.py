"""How the region's results were made, and what they cannot say."""

from tbflow.report.document import Items
from tbflow.report.language import Language, phrase
from tbflow.report.results import RegionResults
from tbflow.report.sections.parts import Parts, subheading

# By the result file whose presence shows that the method was used.
_METHODS = {
    "fit.json": phrase(
        "Each model is fitted by weighted least squares from several starting points, with flows "
        "added up over each reporting period. Intervals come from profile likelihoods, and a "
        "bootstrap gives the draws that carry uncertainty into every later result."
    ),
    "validation.json": phrase(
        "The forecast combines the models with statistical methods. Each is fitted afresh at "
        "every past starting point, without any later data, and scored on what followed."
    ),
    "analysis.json": phrase(
        "R0 is the spectral radius of the next-generation matrix, derived from the model's "
        "flows. Stability is read from the eigenvalues of the Jacobian."
    ),
    "control": phrase(
        "Optimal plans follow from Pontryagin's principle, with the adjoint derived from the "
        "model, or from a direct method where a sweep cannot serve. A solve that did not "
        "converge is never shown as an optimum."
    ),
    "economics.json": phrase(
        "Each plan is compared with using no further control, on the same draws. A strategy is "
        "dominated if another, or a mix of two others, gives more health for less."
    ),
}
_LIMITS = {
    "fit.json": phrase(
        "WHO's figures for incidence and deaths are themselves estimates, and are revised with "
        "hindsight. Where they were used, tests on past years had a little help from that."
    ),
    "validation.json": phrase(
        "Notifications move with case finding and reporting as well as with disease. A shock "
        "such as a pandemic, or a change in the reporting system, cannot be foreseen."
    ),
    "projection.json": phrase(
        "Projections reach much further ahead than any forecast that was tested. They say what "
        "follows from the model, and are not predictions."
    ),
    "economics.json": phrase(
        "The ranking of strategies rests on what each control is taken to cost and to achieve. "
        "Replace assumed values with local ones before deciding on a budget."
    ),
}


def parts(say: Language, region: RegionResults) -> Parts:
    folders = [region.path, *(model.path for model in region.models)]
    methods, limits = (
        [say(text) for file, text in texts.items() if any((f / file).exists() for f in folders)]
        for texts in (_METHODS, _LIMITS)
    )
    general = say(
        "A model is a simplification, in which everyone in a compartment is alike. Its intervals "
        "do not cover the chance that the model itself is wrong."
    )
    if methods:
        yield Items(tuple(methods))
    yield subheading(say("Limits"))
    yield Items((general, *limits))
