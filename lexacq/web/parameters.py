"""Reads the parameters of a request."""

from lexacq.errors import UsageError

Parameters = dict[str, list[str]]

LONGEST_QUERY = 2000
#: Either database can hold any number up to this.
LARGEST_ID = 999_999_999


def one(parameters: Parameters, name: str) -> str:
    value = parameters.get(name, [""])[-1].strip()
    if len(value) > LONGEST_QUERY:
        raise UsageError(f"{name} is longer than {LONGEST_QUERY} characters")
    return value


def count_of(parameters: Parameters, name: str, usual: int, most: int, least: int = 1) -> int:
    value = one(parameters, name) or str(usual)
    if not (value.isdecimal() and len(value) < 10 and least <= int(value) <= most):
        raise UsageError(f"{name} must be from {least} to {most}")
    return int(value)
