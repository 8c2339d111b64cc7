"""Checks payloads against the schemas in this package."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, cached_property, partial
from importlib.resources import files
from typing import Any, Generic, NamedTuple, TypeVar, cast

import jsonschema

from ._model import dump, load

Payload = TypeVar("Payload")


class Issue(NamedTuple):
    pointer: str
    """A JSON pointer into the payload."""
    message: str


class ValidationError(ValueError):
    """A payload is malformed, or its schema rejects it."""

    def __init__(self, event_type: str, issues: list[Issue]) -> None:
        super().__init__(event_type, issues)
        self.event_type = event_type
        self.issues = issues

    def __str__(self) -> str:
        pointer, message = self.issues[0]
        return f"Invalid {self.event_type}: {pointer or 'payload'}: {message}"


class Event(Generic[Payload]):
    """One event version. Its schema is read on first use."""

    def __init__(self, event_type: str, package: Any, schema_file: str, annotation: Any) -> None:
        self._type = event_type
        self._package = package
        self._schema_file = schema_file
        self._annotation = annotation

    @cached_property
    def _validator(self) -> Any:
        schema = _read_json(self._package, self._schema_file)
        # On meeting $schema again through a $ref, jsonschema would go on with its stock validator.
        del schema["$schema"]
        return _Validator(schema, format_checker=_format_checker())

    def validate(self, value: object) -> None:
        try:
            issues = [Issue(_pointer(error), error.message) for error in self._validator.iter_errors(value)]
        except RecursionError:
            issues = [Issue("", "is nested too deeply")]
        if issues:
            raise ValidationError(self._type, issues)

    def parse(self, text: str | bytes) -> Payload:
        try:
            value = json.loads(text, parse_float=_finite_float, parse_constant=_finite_float)
        except (ValueError, RecursionError) as error:
            raise self._not_json(error) from error
        self.validate(value)
        return cast(Payload, load(self._annotation, value))

    def stringify(self, payload: Payload) -> str:
        try:
            text = json.dumps(dump(payload), allow_nan=False, separators=(",", ":"))
        except (TypeError, ValueError, RecursionError) as error:
            raise self._not_json(error) from error
        self.validate(json.loads(text))
        return text

    def _not_json(self, error: Exception) -> ValidationError:
        return ValidationError(self._type, [Issue("", f"is not JSON: {error}")])


def _read_json(package: Any, name: str) -> Any:
    return json.loads(files(package).joinpath(name).read_bytes())


def _finite_float(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise ValueError(f"{text} is not a finite number")
    return number


def _pointer(error: jsonschema.ValidationError) -> str:
    return "".join("/" + str(step).replace("~", "~0").replace("/", "~1") for step in error.absolute_path)


@cache
def _format_checker() -> jsonschema.FormatChecker:
    """The stock checker passes over each format whose optional library is missing."""
    checker = jsonschema.FormatChecker(formats=())
    for name, rule in _read_json(__package__, "_formats.json").items():
        checker.checks(name)(partial(_has_format, rule))
    return checker


def _has_format(rule: dict[str, Any], value: object) -> bool:
    if not isinstance(value, str):
        return True
    return len(value) <= rule.get("maxLength", math.inf) and re.fullmatch(rule["pattern"], value) is not None


def _multiple_of(validator: Any, divisor: float, value: Any, _schema: Any) -> Iterator[jsonschema.ValidationError]:
    """Divides the decimals as written: in floats, 19.99 is no multiple of 0.01."""
    if not validator.is_type(value, "number"):
        return
    is_finite = not isinstance(value, float) or math.isfinite(value)
    if not is_finite or Fraction(str(value)) % Fraction(str(divisor)):
        yield jsonschema.ValidationError(f"{value!r} is not a multiple of {divisor}")


_Validator = jsonschema.validators.extend(  # type: ignore[no-untyped-call]
    jsonschema.Draft202012Validator, {"multipleOf": _multiple_of}
)
