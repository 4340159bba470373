"""Every way in which one pack's definition departs from another's."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from checker.engine.packs.definition import SECTIONS, Definition
from checker.engine.packs.sources import Layer, vocabulary_files

_NOT_COMPARED = ("examples", "reason", "id", "test", "name", "cross_check", "since")


@dataclass(frozen=True, slots=True)
class Difference:
    """One way in which a pack departs from another."""

    kind: Literal["added", "changed", "dropped"]
    subject: str
    detail: str
    reason: str


def differences(old: Definition, new: Definition) -> list[Difference]:
    found = [
        Difference("changed", subject, f"{before} → {after}", "")
        for subject, before, after in _settings(old, new)
        if before != after
    ]
    for section in SECTIONS:
        before, after = old.sections[section], new.sections[section]
        for name in before | after:
            was = dict(_flattened(before[name].raw)) if name in before else None
            now = dict(_flattened(after[name].raw)) if name in after else None
            reason = new.reasons.get(name, "")
            if (was is None or now is None) and (item := after.get(name) or before[name]).is_shared:
                # A shared file comes or goes whole, so its workings are no news.
                if item.raw.get("reported", True):
                    kind: Literal["added", "dropped"] = "added" if was is None else "dropped"
                    found.append(Difference(kind, name, item.raw["title"], reason))
            elif was is None and now is not None:
                detail = "; ".join(f"{key}: {value}" for key, value in now.items())
                found.append(Difference("added", name, detail, reason))
            elif was is not None and now is None:
                found.append(Difference("dropped", name, was.get("title", ""), reason))
            elif was is not None and now is not None and was != now:
                found.append(Difference("changed", name, _changes(was, now), reason))
    for statement in dict.fromkeys([*old.taken_on_trust, *new.taken_on_trust]):
        if statement not in old.taken_on_trust:
            found.append(Difference("added", "taken on trust", statement, ""))
        elif statement not in new.taken_on_trust:
            found.append(Difference("dropped", "taken on trust", statement, ""))
    return found


def vocabulary_differences(old: Layer, new: Layer) -> Iterator[Difference]:
    """Of the catalogue, methods and words that two base packs carry."""
    before, after = vocabulary_files(old), vocabulary_files(new)
    for name in before:
        was, now = (dict(_flattened(files[name].root.plain())) for files in (before, after))
        if was != now:
            yield Difference("changed", name, _changes(was, now), "")


def _settings(old: Definition, new: Definition) -> Iterator[tuple[str, object, object]]:
    was, now = dict(_flattened(old.settings)), dict(_flattened(new.settings))
    for key in was | now:
        yield key, was.get(key, "not set"), now.get(key, "not set")
    for name in old.sections["readings"]:
        if name in new.sections["readings"]:
            yield f"reading {name}", _choice(old, name), _choice(new, name)


def _choice(definition: Definition, reading: str) -> str:
    first: str = next(iter(definition.sections["readings"][reading].raw["choices"]))
    return definition.chosen.get(reading, first)


def _changes(was: Mapping[str, str], now: Mapping[str, str]) -> str:
    keys = [key for key in {**was, **now} if was.get(key) != now.get(key)]
    return "; ".join(f"{key}: {was.get(key, 'none')} → {now.get(key, 'none')}" for key in keys)


def _flattened(raw: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in raw.items():
        if not prefix and key in _NOT_COMPARED:
            continue
        if isinstance(value, list) and any(isinstance(member, dict) for member in value):
            value = {str(index + 1): member for index, member in enumerate(value)}
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            members = value if isinstance(value, list) else [value]
            words = [str(m).lower() if isinstance(m, bool) else str(m) for m in members]
            yield f"{prefix}{key}", " ".join(", ".join(words).split())
