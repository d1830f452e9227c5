"""Times `armim info` beside `stepq info` on 100 MB made of renumbered copies of two CAD files.

With a number of megabytes, only builds such a file and prints its path.
"""

import itertools
import re
import sys
from pathlib import Path

from common import armim, cache_dir, compare, program, reference_dir, verdict

SOURCES = ("kicad-ap214-board-large.stp", "nx-ap214-molex-large.stp")
STRING_OR_NUMBER = re.compile(rb"'[^']*'|#(\d+)")


def main() -> int:
    if sys.argv[1:]:
        print(large_file(int(sys.argv[1])))
        return 0
    path = large_file(100)
    ours, peer = compare(
        {"armim info": [armim(), "info", "--json", path], "stepq info": [program("stepq"), "info", path]}
    ).values()
    print(f"CPU time, stepq over armim: {peer.cpu_seconds / ours.cpu_seconds:.2f}")
    print(f"Peak memory, stepq over armim: {peer.peak_bytes / ours.peak_bytes:.2f}")
    fast = verdict("Time, stepq over armim", peer.seconds / ours.seconds, at_least=5)
    small = verdict("Peak memory over file size", ours.peak_bytes / path.stat().st_size, at_most=2)
    return 0 if fast and small else 1


def large_file(megabytes: int) -> Path:
    """A file of at least this size, built on first use."""
    path = cache_dir() / f"copies-{megabytes}mb.stp"
    if path.exists():
        return path
    parts = [split((reference_dir() / "corpus" / name).read_bytes()) for name in SOURCES]
    unfinished = path.with_suffix(".part")
    with unfinished.open("wb") as out:
        out.write(parts[0][0])
        offset = 0
        for _, data, highest in itertools.cycle(parts):
            if out.tell() >= megabytes * 10**6:
                break
            out.write(renumber(data, offset))
            offset += highest
        out.write(b"ENDSEC;\nEND-ISO-10303-21;\n")
    return unfinished.rename(path)


def split(text: bytes) -> tuple[bytes, bytes, int]:
    """The text up to the instances, the instances, and their highest number."""
    start = text.index(b"DATA;") + len(b"DATA;")
    data = text[start : text.rindex(b"ENDSEC;")]
    return text[:start], data, max(int(match[1] or 0) for match in STRING_OR_NUMBER.finditer(data))


def renumber(data: bytes, offset: int) -> bytes:
    return STRING_OR_NUMBER.sub(lambda match: b"#%d" % (int(match[1]) + offset) if match[1] else match[0], data)


if __name__ == "__main__":
    sys.exit(main())
