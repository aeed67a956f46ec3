"""What a calculation needs before the tests that cover every calculation can run on it."""

from collections.abc import Mapping
from functools import cache

import wirecalc
from wirecalc import InputError
from wirecalc.core.values.inputs import Choice
from wirecalc.methods import METHODS, calculations

EXAMPLE = 'examples={"plate": {"a": "100 mm", "f_ck": "30 MPa"}}'


@cache
def omissions(name):
    """Each is a sentence that says what to add."""
    calculation = calculations()[name]
    return [*_of_name(calculation), *_of_inputs(calculation), *_of_examples(calculation)]


def _of_name(calculation):
    folder = next(method for method in METHODS if calculation.name in calculations(method))
    exported = vars(getattr(wirecalc, folder))
    name = next(f"{folder}.{key}" for key, item in exported.items() if item is calculation)
    if calculation.name != name:
        yield f'In @calculation, name it "{name}", as users will call it.'
    if folder not in wirecalc.__all__:
        yield f'In wirecalc/__init__.py, add "{folder}" to __all__, and to the methods imported under TYPE_CHECKING.'


def _of_inputs(calculation):
    if bare := [name for name, i in calculation.inputs.items() if not i.usual and not isinstance(i, Choice)]:
        yield f"Add usual=(low, high) to the Input of {', '.join(bare)}: what any real case stays inside, in its unit."


def _of_examples(calculation):
    examples = calculation.examples
    if not examples or not isinstance(examples, Mapping) or not all(isinstance(e, Mapping) for e in examples.values()):
        yield f"Give @calculation a dict of named examples, each a dict of inputs, as in {EXAMPLE}."
        return
    for which in examples:
        try:
            sheet = calculation.example(which)
        except InputError as error:
            yield f'Mend the inputs of the example "{which}". {error}'
            continue
        if not sheet.ok:
            yield f'Make the example "{which}" pass its checks. {sheet.failures[0].message}'
        if not sheet.plan.key_results:
            yield "Name the key results with plan.results(...)."
        if not sheet.plan.changes:
            yield "Say what a remedy may change with plan.may_change(name, values)."
