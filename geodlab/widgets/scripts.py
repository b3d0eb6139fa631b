"""The front end's files, as anywidget wants them."""

import re
from pathlib import Path

FRONT = Path(__file__).parents[1] / "front"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";$', re.MULTILINE)


def joined_with_its_imports(entry: str) -> str:
    """One module, since a widget cannot import files of its own.

    Without their imports the files share one set of names. So no name may be defined in two of them,
    and none may use another's while it loads, for they come in the order of the alphabet.
    """
    scripts: dict[str, str] = {}
    waiting = [entry]
    while waiting:
        name = waiting.pop()
        if name not in scripts:
            scripts[name] = (FRONT / name).read_text(encoding="utf-8")
            waiting += _IMPORT.findall(scripts[name])
    return _IMPORT.sub("", "\n".join(scripts[name] for name in sorted(scripts)))
