"""The one reader of links, for the page, the live route and the command alike.

Each function gives a usable value and a message for each thing that it refused. A page shows the
messages and goes on. The route and the command stop, with `Read.strictly`.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, replace

from arma_lab.formulas.notation import CHOICES, PRESETS, USUAL, Notation
from arma_lab.scenes.controls import Choice, Switch
from arma_lab.scenes.parsing import InputError, Read, quoted
from arma_lab.scenes.scene import FREE_KEYS, Link, Scene, Settings

Query = Mapping[str, str]

_PRESET = Choice("notation", "Notation", "hamilton", {k: name for k, (name, _) in PRESETS.items()})
_PARTS = {
    field: Choice(f"notation.{field}", label, getattr(USUAL, field), options)
    for field, (label, options) in CHOICES.items()
}
NOTATION_KEYS = (_PRESET.key, *(part.key for part in _PARTS.values()))
PRESENT_KEYS = ("present", "scene", "panels", "covered", "controls", "coef")
ASKED = "asked"
"""Lists the predictions whose scenes keep their own models, whatever the shared keys say."""


def read_notation(query: Query) -> Read[Notation]:
    """A preset, then changes to it."""
    chosen, problems = USUAL, []
    for field, control in (("", _PRESET), *_PARTS.items()):
        if control.key in query:
            try:
                word = control.read(query[control.key])
            except InputError as error:
                problems.append(str(error))
            else:
                chosen = replace(chosen, **{field: word}) if field else PRESETS[word][1]
    return Read(chosen, problems)


def write_notation(chosen: Notation) -> Link:
    if chosen == USUAL:
        return {}
    for key, (_, preset) in PRESETS.items():
        if chosen == preset:
            return {_PRESET.key: key}
    changed = asdict(chosen).items() - asdict(USUAL).items()
    return {_PARTS[field].key: word for field, word in sorted(changed)}


def keys_of(scene: Scene) -> list[str]:
    """The keys that hold the scene's settings in its page's address."""
    own = [scene.prefix + control.key for control in scene.controls]
    return [*own, ASKED] if scene.asked and scene.asked.shared else own


def read_settings(scene: Scene, query: Query) -> Read[Settings]:
    """Call it with the link's notation in force, which sets some defaults."""
    own = {key.removeprefix(scene.prefix): query[key] for key in keys_of(scene) if key in query}
    if scene.asked and _keeps_its_model(scene, query):
        own = scene.asked.model | {k: v for k, v in own.items() if k not in scene.asked.shared}
    settings, problems = scene.read(own)
    return Read(settings, [scene.prefix + problem for problem in problems])


def write_settings(scene: Scene, settings: Settings) -> Link:
    return {scene.prefix + key: text for key, text in scene.write(settings).items()}


def with_settings(
    scene: Scene, settings: Settings, query: Query, *, is_asked: bool = False
) -> Link:
    """The page's address once the scene has these settings. `is_asked` if a prediction set them.

    A prediction leaves the shared keys alone, so it changes no other scene. No other scene changes
    its own, either, until the student moves that off the model.
    """
    written, own = scene.write(settings), {control.key for control in scene.controls}
    kept = listed(query.get(ASKED, ""))
    if (asked := scene.asked) and asked.shared:
        is_on_model = all(written.get(key) == asked.model[key] for key in asked.shared)
        if is_on_model and (is_asked or asked.key in kept):
            own, kept = own - asked.shared, [*dict.fromkeys([*kept, asked.key])]
        else:
            kept = [key for key in kept if key != asked.key]
    replaced = {ASKED, *(scene.prefix + key for key in own)}
    return (
        {key: text for key, text in query.items() if key not in replaced}
        | {scene.prefix + key: text for key, text in written.items() if key in own}
        | ({ASKED: ",".join(kept)} if kept else {})
    )


def is_set_up(scene: Scene, query: Query) -> bool:
    """Whether the link says anything about the scene's model."""
    keys = (scene.prefix + control.key for control in scene.controls)
    return _keeps_its_model(scene, query) or any(k in query and k not in FREE_KEYS for k in keys)


def read_present(query: Query) -> Read[bool]:
    try:
        return Read(Switch("present", "Present").read(query.get("present", "0")), [])
    except InputError as error:
        return Read(False, [str(error)])


def read_scene(scenes: Sequence[Scene], query: Query) -> Read[Scene]:
    """The one that `scene` names, or else the first."""
    by_name = {scene.name: scene for scene in scenes}
    name = query.get("scene", scenes[0].name)
    return Read(by_name.get(name, scenes[0]), _unknown("scene", [name], by_name))


def scene_set_up(scenes: Sequence[Scene], query: Query) -> Scene | None:
    """The scene that a link to a whole page is about: the one it names, or the first it sets."""
    named = [scene for scene in scenes if scene.name == query.get("scene")]
    return next(iter(named or [scene for scene in scenes if is_set_up(scene, query)]), None)


def read_presentation(scene: Scene, query: Query, blocks: Collection[str]) -> Read[Link]:
    """The present-mode keys, without the names that the scene and its `blocks` lack."""
    controls = [*(c.key for c in scene.controls if c.placement != "hidden"), "preset", "tools"]
    kept, problems = {"present": "1", "scene": scene.name}, []
    for key in query.keys() & {"panels", "covered", "controls", "coef"}:
        names = listed(query[key])
        known = blocks if key in ("panels", "covered") else controls
        sliders = [] if known is blocks else [name for name in names if scene.has_control(name)]
        problems += _unknown(key, [name for name in names if name not in sliders], known)
        if (usable := [name for name in names if name in (*known, *sliders)]) or not names:
            kept[key] = ",".join(usable)
    return Read(dict(sorted(kept.items())), sorted(problems))


def listed(*texts: str) -> list[str]:
    """Names given one at a time, or with commas between them."""
    return [name.strip() for text in texts for name in text.split(",") if name.strip()]


def _keeps_its_model(scene: Scene, query: Query) -> bool:
    asked = scene.asked
    return bool(asked and asked.shared and asked.key in listed(query.get(ASKED, "")))


def _unknown(key: str, names: Sequence[str], known: Collection[str]) -> list[str]:
    strays = [name for name in names if name not in known]
    return [f"{key} takes {', '.join(known)}, not {quoted(name)}." for name in strays[:1]]
