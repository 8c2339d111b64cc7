"""Answers each [module, payload text] on standard input with what parse, then stringify, makes of it."""

import importlib
import json
import sys


def answer(path, text):
    event = importlib.import_module(path)
    package = importlib.import_module(path.split(".")[0])
    try:
        payload = event.parse(text)
    except package.ValidationError as error:
        return {"error": str(error)}
    event.validate(json.loads(text))
    return {"type": type(payload).__name__, "text": event.stringify(payload)}


json.dump([answer(*question) for question in json.load(sys.stdin.buffer)], sys.stdout)
