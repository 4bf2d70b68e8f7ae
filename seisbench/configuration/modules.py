"""Loading a user's file as a new process would, whatever this one has loaded before.

A file and the modules beside it are loaded anew once any of them, or a data file that they name, is edited. Two
folders may hold modules of one name: `sys.modules` shows those of the folder that was last asked for.
"""

import ast
import importlib
import importlib.util
import linecache
import os
import sys
import sysconfig
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType


@dataclass
class _Folder:
    path: Path
    modules: dict[str, ModuleType] = field(default_factory=dict)
    sources: dict[str, bytes | None] = field(default_factory=dict)  # by file, as they were when first seen
    data: dict[Path, tuple[int, int] | None] = field(default_factory=dict)  # files that an import may have read
    checked: float = 0.0

    def notice(self) -> bool:
        """Add the modules that were imported from here, and tell whether any file has changed since its import."""
        self.modules |= self._imported()
        files = {file for module in self.modules.values() if (file := vars(module).get("__file__"))}
        edited = any(_read(file) != source for file, source in self.sources.items())
        edited |= any(_stamp(file) != stamp for file, stamp in self.data.items())
        for file in files - set(self.sources):  # imported by a notebook, or within a search
            self.sources[file] = _read(file)
            self.data |= {named: _stamp(named) for named in _named_files(Path(file), self.sources[file])}
            edited |= self.sources[file] is None or Path(file).stat().st_mtime > self.checked
        self.checked = time.time()
        return edited

    def forget(self) -> None:
        """Make the next import read the files again."""
        for module in self.modules.values():
            with suppress(OSError, KeyError, TypeError):  # bytecode misses an edit within a second that keeps the size
                Path(vars(module)["__cached__"]).unlink()
        self.hide(set(self.modules))
        self.modules, self.sources, self.data = {}, {}, {}
        linecache.clearcache()

    def hide(self, names: set[str]) -> None:
        """Take those of this folder's modules that are among `names` out of `sys.modules`."""
        for name in names:
            if sys.modules.get(name) is self.modules[name]:
                del sys.modules[name]

    def holds(self, name: str) -> bool:
        """Whether an import of `name` could be served from here."""
        top = self.path / name.partition(".")[0]
        return top.is_dir() or top.with_suffix(".py").is_file()

    def _imported(self) -> dict[str, ModuleType]:
        if str(self.path) in (sysconfig.get_path("purelib"), sysconfig.get_path("stdlib")):
            return {}
        loaded = {name: module for name, module in sys.modules.copy().items() if type(module) is ModuleType}
        prefix, tops = os.path.join(self.path, ""), set()  # noqa: PTH118
        for name, module in loaded.items():
            file, stem = str(vars(module).get("__file__")), prefix + name.replace(".", os.sep)
            if file in (f"{stem}.py", f"{stem}{os.sep}__init__.py"):
                tops.add(name.partition(".")[0])
        tops -= {"seisbench", "__main__"}
        return {name: module for name, module in loaded.items() if name.partition(".")[0] in tops}


_FOLDERS: dict[Path, _Folder] = {}
_ADDED_TO_PATH: set[str] = set()


def load(path: Path, second: bool = False) -> ModuleType:
    """The module in the file at the absolute `path`, named after its stem unless that name is taken.

    `second` says that the same run uses another file of this stem, which keeps the name.
    """
    folder = _FOLDERS.setdefault(path.parent, _Folder(path.parent))
    if folder.notice():
        folder.forget()
    if not second:
        _bring_forward(folder)
    taken = path.stem in sys.modules and path.stem not in folder.modules
    name = f"user_{path.stem}" if second or taken or path.stem in sys.stdlib_module_names else path.stem
    if name not in folder.modules or vars(folder.modules[name]).get("__file__") != str(path):
        try:
            folder.modules[name] = _execute(path, name)
        finally:
            folder.notice()
    sys.modules[name] = folder.modules[name]
    return folder.modules[name]


def _bring_forward(folder: _Folder) -> None:
    for other in _FOLDERS.values():
        if other is not folder:
            other.hide({name for name in other.modules if name in sys.modules and folder.holds(name)})
    sys.modules.update(folder.modules)
    if str(folder.path) not in sys.path:
        _ADDED_TO_PATH.add(str(folder.path))
        sys.path.append(str(folder.path))  # last, so that a file beside the plug-in hides no library
    behind = _ADDED_TO_PATH - {str(folder.path)}
    sys.path.sort(key=lambda entry: entry in behind)


def _execute(path: Path, name: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None
    code = compile(path.read_bytes(), str(path), "exec", dont_inherit=True)
    importlib.invalidate_caches()
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    wrote_no_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        exec(code, vars(module))
    except BaseException:
        del sys.modules[name]
        raise
    finally:
        sys.dont_write_bytecode = wrote_no_bytecode
    return module


def _named_files(module: Path, source: bytes | None) -> list[Path]:
    """The files whose names stand in a module's source, in the working directory or beside the module."""
    try:
        nodes = ast.walk(ast.parse(source or b""))
    except (SyntaxError, ValueError):
        return []
    names = {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    return [path for name in names for path in (Path(name).absolute(), module.parent / name) if _stamp(path)]


def _stamp(file: Path) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        if file.is_file():
            return file.stat().st_size, file.stat().st_mtime_ns
    return None


def _read(file: str) -> bytes | None:
    try:
        return Path(file).read_bytes()
    except OSError:
        return None
