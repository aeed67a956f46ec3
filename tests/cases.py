"""Cases for the tests that cover every calculation, present and future."""

import random
import sys
from functools import cache

from wirecalc import InputError
from wirecalc.core.formulas.formula import Formula
from wirecalc.core.values.inputs import Choice, Series
from wirecalc.methods import calculations

CALCULATIONS = calculations()
EXAMPLES = [(name, example) for name, calculation in CALCULATIONS.items() for example in calculation.examples]
_MODULES = [module for name, module in sys.modules.items() if name.startswith("wirecalc.methods.")]
FORMULAS = sorted(
    {item for module in _MODULES for item in vars(module).values() if isinstance(item, Formula)},
    key=lambda formula: (formula.function.__module__, formula.name),
)
RARE = {  # inputs that only count together, and are seldom all drawn
    "bulletin.wall": {
        "f_ck_element": "35 MPa",
        "d_f": "14 mm",
        "L_w": "162 mm",
        "gamma_c_element": 1.65,
        "gamma_ct": 1.65,
    },
    "eurocode.anchorage": {"k_conf": 0.5, "n_t": 2, "phi_t": "10 mm", "n_b": 4, "s_t": "100 mm"},
    "eurocode.punching": {"h": "280 mm", "d_v_out": None},
}
FROM_LOADS = {"sigma_sd": None, "M_Ed": "90 kNm", "z": "231 mm", "A_sl": "1086 mm2", "V_Ed": "20 kN", "cot_theta": 2}
FROM_LOADS |= {"b": "1 m", "d": "245 mm", "E_cm": "34 GPa"}
ALTERNATIVES = [
    ("F_break", "f_uwk"),
    ("f_ck_u", "f_ck_max"),
    ("L_loop", "H"),
    ("F_anchor", "d_f"),
    ("M_Ed", "sigma_sd"),
]


@cache
def example(name, which):
    return CALCULATIONS[name].example(which)


def random_inputs(calculation, rng):
    """An example with its choices redrawn, some numbers scaled, and optional inputs added or taken away."""
    start = example(calculation.name, rng.choice(list(calculation.examples)))
    given, extras = dict(start.given), rng.choice([0, 0.1, 0.3, 0.8])
    for name, definition in calculation.inputs.items():
        factor = definition.kind.factor
        if isinstance(definition, Choice):
            if rng.random() < 0.5:
                given[name] = rng.choice(list(definition.options))
        elif isinstance(definition, Series):
            if name in given:
                spread = rng.choice([0.05, 0.3, 0.9])
                given[name] = tuple(
                    given[name][0] * rng.uniform(1 - spread, 1 + spread) for _ in range(rng.randint(1, 14))
                )
        elif name in given and not definition.required and rng.random() < 0.1:
            del given[name]
        elif rng.random() < (0.3 if name in given else extras):
            low, high = definition.usual
            usual = (max(low, high / 100) * high) ** 0.5
            number = start.values.get(name, usual * factor) / factor * 2 ** rng.uniform(-1.7, 1.7)
            number = rng.choice([number] * 8 + [0, -number])
            number = round(number) if definition.kind.name == "a whole number" else float(f"{number:.4g}")
            if definition.possible(number):
                given[name] = number * factor
    for pair in ALTERNATIVES:
        if given.keys() >= set(pair):
            del given[rng.choice(pair)]
    return {name: calculation.inputs[name].write(value) for name, value in given.items()}


@cache
def sheets(name, count=400):
    """The examples, and seeded random cases that are not refused."""
    calculation, rng = CALCULATIONS[name], random.Random(name)
    found = [calculation.example(which) for which in calculation.examples]
    found += [found[i].replace(**RARE[name]) for i in (0, 1) if name in RARE]
    ways = [{}, {"shear_links": "yes"}, {"V_Ed": None, "cot_theta": None}] if name == "eurocode.anchorage" else []
    found += [found[0].replace(**FROM_LOADS | way) for way in ways]
    while len(found) < count:
        try:
            found.append(calculation(**random_inputs(calculation, rng)))
        except InputError:
            continue
    return found
