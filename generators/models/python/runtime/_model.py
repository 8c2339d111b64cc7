"""Converts between decoded JSON and the generated dataclasses."""

from __future__ import annotations

from dataclasses import MISSING, dataclass, field, fields
from enum import Enum
from functools import cache
from types import UnionType
from typing import Any, NamedTuple, Union, cast, get_args, get_origin, get_type_hints


@dataclass(kw_only=True)
class Model:
    """An object in a payload."""

    additional_properties: dict[str, Any] = field(default_factory=dict, repr=False)
    """The members that have no attribute, as decoded JSON."""

    _null_keys: frozenset[str] = field(default=frozenset(), repr=False, compare=False)
    """The members that arrived as null, which None does not tell from absent ones."""


class _Attribute(NamedTuple):
    name: str
    annotation: Any
    required: bool


@cache
def _attributes(model: type) -> dict[str, _Attribute]:
    """By the key in the payload."""
    annotations = get_type_hints(model)
    return {
        each.metadata.get("key", each.name): _Attribute(each.name, annotations[each.name], each.default is MISSING)
        for each in fields(model)[len(fields(Model)) :]
    }


def load(annotation: Any, value: Any) -> Any:
    """Builds the models in a valid value. What the annotation does not describe stays as it is."""
    is_union = get_origin(annotation) in (Union, UnionType)
    for member in get_args(annotation) if is_union else [annotation]:
        kind = get_origin(member) or member
        if kind is list and isinstance(value, list):
            return [load(get_args(member)[0], item) for item in value]
        if kind is dict and isinstance(value, dict):
            return {key: load(get_args(member)[1], item) for key, item in value.items()}
        if kind is int and isinstance(value, float) and value.is_integer():
            return int(value)
        if isinstance(kind, type) and issubclass(kind, Model) and isinstance(value, dict):
            return _load_model(kind, value)
        if isinstance(kind, type) and issubclass(kind, Enum) and isinstance(value, str):
            return next((case for case in kind if case.value == value), value)
    return value


def _load_model(model: type, members: dict[str, Any]) -> Any:
    attributes = _attributes(model)
    if any(attribute.required and key not in members for key, attribute in attributes.items()):
        return members
    return model(
        additional_properties={key: value for key, value in members.items() if key not in attributes},
        _null_keys=frozenset(key for key, value in members.items() if value is None),
        **{name: load(annotation, members.get(key)) for key, (name, annotation, _) in attributes.items()},
    )


def dump(value: Any) -> Any:
    """The JSON value of a payload, or of any part of one."""
    if isinstance(value, Model):
        members = {
            key: getattr(value, name)
            for key, (name, _, required) in _attributes(cast(type, type(value))).items()
            if required or getattr(value, name) is not None or key in value._null_keys
        }
        return dump(value.additional_properties | members)
    if isinstance(value, dict):
        return {key: dump(member) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [dump(item) for item in value]
    return value.value if isinstance(value, Enum) else value
