"""Bytes in and out: decoding what people save, and writing a file whole or not at all."""

import codecs
import contextlib
import os
from collections.abc import Callable
from pathlib import Path

from springline._faults import Fault, InputError

MEGABYTE = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def refusal(file: str, message: str, line: int | None = None) -> InputError:
    return InputError([Fault("", message, file=file, line=line)])


def read_bytes(path: Path, name: str, limit: int) -> bytes:
    try:
        if not path.is_file():
            reason = "this is a folder or a device, not a file" if path.exists() else "there is no such file"
            raise refusal(name, f"{reason}. Looked for {path.absolute()}")
        if path.stat().st_size > limit:
            raise refusal(name, f"the file is larger than the limit of {limit // MEGABYTE} MB")
        return path.read_bytes()
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise refusal(name, f"cannot read the file: {getattr(error, 'strerror', None) or error}") from None


def decoded(data: bytes, name: str, warn: Callable[[str], None]) -> str:
    """The text of a file, with line ends as `\\n`."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and (head := data[:400]).count(0) * 3 > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            raise refusal(name, f"the file is not valid {encoding.upper()} text. Save it again as UTF-8") from None
        text = data.decode("cp1252", errors="replace")
        warn(f"{name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8")
    if "\0" in text:
        raise refusal(name, "this is not a text file. Save it as UTF-8 text")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")


def write_file(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write a file whole or not at all: an earlier file stays as it was unless the write succeeds."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".springline-{os.urandom(8).hex()}"
    try:
        if target.exists() and not target.is_file():
            raise refusal(os.fspath(path), "this is a folder or a device. Give the name of a file")
        with temporary.open("xb") as file:
            file.write(content.encode(errors="backslashreplace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        os.replace(temporary, target)
    except OSError as error:
        raise refusal(os.fspath(path), f"cannot write the file: {error.strerror or error}") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
