"""How a recorded run differs from the one that is asked for."""

from typing import Any

from seisbench.execution import provenance
from seisbench.execution.identity.identity import Identity
from seisbench.execution.record import Record


def difference(record: Record, identity: Identity) -> str:
    """The first thing in which a recorded run differs from the one of `identity`, in words."""
    summary, inputs = record.summary, identity.inputs
    if (record.path / "config.yaml").exists():
        there, here = flatten(record.config), flatten(identity.config)
        for key in (*here, *there):
            if repr(there.get(key)) != repr(here.get(key)) and key not in inputs:
                return f"{key} is {str(there.get(key))[:80]} there and {str(here.get(key))[:80]} here"
    if summary["code"]["checksum"] != provenance.code_checksum():
        return "it was made by another version of the code"
    if changed := dict(inputs.items() ^ summary["inputs"].items()):
        stale = "; a session that imported it before the edit must reload it or be restarted"
        return f"the file of {min(changed)} differs{stale if '.source.' in min(changed) else ''}"
    for name, version in identity.libraries.items():
        if summary["code"].get(name, version) != version:
            return f"{name} is {summary['code'][name]} there and {version} here"
    parts = [key for key, digest in identity.digests.items() if summary.get("parts", {}).get(key) != digest]
    return f"the {parts[0]}'s code, or a value that it uses, differs" if parts else "other libraries are installed"


def flatten(config: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested keys as dotted ones."""
    flat: dict[str, Any] = {}
    for key, value in config.items():
        flat |= flatten(value, f"{prefix}{key}.") if isinstance(value, dict) else {f"{prefix}{key}": value}
    return flat
