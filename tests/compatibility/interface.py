"""Prints, as JSON, what the seisbench on the path offers. Its arguments are the dotted names to describe."""

import inspect
import json
import pkgutil
import sys


def parameters(function):
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[item.name, int(item.kind), item.default is not item.empty] for item in found]


def described(name):
    thing = pkgutil.resolve_name(name)
    members = {}
    if inspect.isclass(thing):
        for member in (name for name in dir(thing) if not name.startswith("_")):
            members[member] = parameters(value) if inspect.isfunction(value := getattr(thing, member)) else []
    return {"parameters": parameters(thing) if callable(thing) else [], "members": members}


if __name__ == "__main__":
    print(json.dumps({name: described(name) for name in sys.argv[1:]}))
