"""Reads printed LaTeX the way a person does, and shares no code with the package."""

import math
import re

# Newton and millimetre get arbitrary sizes, so a wrong or missing unit changes the number.
N, MM = 1.7, 0.6
UNITS = {"mm": MM, "m": 1000 * MM, "N": N, "kN": 1000 * N, "MPa": N / MM**2, "kN/m": N / MM, "kNm": 1e6 * N * MM}
UNITS |= {"kNm/m": 1000 * N}
RELATIONS = {
    "<": lambda a, b: a < b,
    ">": lambda a, b: a > b,
    r"\leq": lambda a, b: a <= b + 1e-9 * abs(b),
    r"\geq": lambda a, b: a >= b - 1e-9 * abs(b),
    r"\neq": lambda a, b: a != b,
}
FUNCTIONS = {r"\sin": math.sin, r"\arcsin": math.asin, r"\arctan": math.atan, r"\ln": math.log}
FUNCTIONS |= {r"\cos": math.cos, r"\tan": math.tan, r"\arccos": math.acos, r"\exp": math.exp}
FUNCTIONS |= {r"\min": min, r"\max": max, r"\cot": lambda x: 1 / math.tan(x), r"\lg": math.log10}
FUNCTIONS |= {r"\text{pow}": math.pow}
BRACKETS = {
    r"\left(": (r"\right)", lambda x: x),
    r"\left|": (r"\right|", abs),
    r"\left\lceil": (r"\right\rceil", lambda x: math.ceil(x - 1e-10 * abs(x))),
    r"\left\lfloor": (r"\right\rfloor", lambda x: math.floor(x + 1e-10 * abs(x))),
    "(": (")", lambda x: x),
    "[": ("]", lambda x: x),
    "|": ("|", abs),
    r"\lceil": (r"\rceil", lambda x: math.ceil(x - 1e-10 * abs(x))),
    "{": ("}", lambda x: x),
}
_SUBSCRIPT = r"(?:_\{(?:\\text\{[^}]*\}|\\[a-zA-Z]+|\w)+\})?"
_TOKEN = re.compile(
    r"\\(?:left|right)(?:\\[a-z]+|.)|\\text\{[^}]*\}|\d+(?:\.\d+)?|\\,"
    rf"|(?:\{{[^{{}}]*'\}}|\\bar\{{[^{{}}]*\}}|\\mathrm\{{\w+\}}"
    rf"|\\Delta [A-Z]|\\eta\\rho|\\[a-zA-Z]+|[a-zA-Z]){_SUBSCRIPT}|\S"
)


def read(latex, symbols):
    """The value of each term of a chain such as a = b < c, and the relations between them."""
    latex = re.sub(
        r"\\text\{(\d+),(\d+)\}(?!\})", r"\1.\2", re.sub(r"(?<=[^_]\{)\\text\{(\d+),(\d+)\}", r"\1.\2", latex)
    )
    reader = _Reader(_TOKEN.findall(latex.replace(r";\ ", ";")), symbols)
    terms, relations = [reader.sum()], []
    while reader.tokens:
        relations.append(reader.take("=", *RELATIONS))
        terms.append(reader.sum())
    return terms, relations


class _Reader:
    def __init__(self, tokens, symbols):
        self.tokens, self.symbols = tokens, symbols

    def next_is(self, *options):
        return bool(self.tokens) and self.tokens[0] in options

    def take(self, *options):
        assert not options or self.next_is(*options), f"expected {options} at {self.tokens[:5]}"
        return self.tokens.pop(0)

    def sum(self):
        total = -self.product() if self.next_is("-") and self.take() else self.product()
        while self.next_is("+", "-"):
            total += self.product() if self.take() == "+" else -self.product()
        return total

    def product(self):
        value = self.power()
        while self.next_is(r"\cdot", r"\,", "/"):
            value = value / self.power() if self.take() == "/" else value * self.power()
        return value

    def power(self):
        value = self.atom()
        if self.tokens[:4] == ["^", "{", r"\circ", "}"]:
            del self.tokens[:4]
            return math.radians(value)
        return math.pow(value, self.atom()) if self.next_is("^") and self.take() else value

    def atom(self):
        token = self.take()
        if token in BRACKETS:
            closing, function = BRACKETS[token]
            value = self.sum()
            self.take(closing)
            return function(value)
        if token in FUNCTIONS:
            closing = r"\right)" if self.take(r"\left(", "(") != "(" else ")"
            arguments = [self.sum()]
            while self.take(";", closing) == ";":
                arguments.append(self.sum())
            return FUNCTIONS[token](*arguments)
        if token in (r"\frac", r"\dfrac"):
            return self.atom() / self.atom()
        if token == r"\sqrt":
            return math.sqrt(self.atom())
        if token.startswith(r"\text"):
            return UNITS[token[6:-1]]
        return float(token) if token[0].isdigit() else math.pi if token == r"\pi" else self.symbols[token]
