"""Times `armim check` beside IfcOpenShell, compiling AP242 beside stepq, and ten times the instances beside one."""

import sys
from pathlib import Path

from common import armim, cache_dir, compare, program, reference_dir, verdict
from read import renumber, split

TINY = """ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));ENDSEC;
DATA;#1=APPLICATION_CONTEXT('design');ENDSEC;END-ISO-10303-21;
"""
IFCOPENSHELL = """
import sys, ifcopenshell, ifcopenshell.validate as v
v.validate(ifcopenshell.open(sys.argv[1]), v.json_logger(), express_rules=True)
"""
FOUND_ERRORS = (0, 1)


def main() -> int:
    return 0 if all([rules(), compiling(), scaling()]) else 1


def long_form(name: str) -> Path:
    return reference_dir() / "schemas" / "long" / f"{name}.exp"


def check(path: Path, schema: str) -> list[str | Path]:
    return [armim(), "check", "--json", path, "--schema", long_form(schema)]


def rules() -> bool:
    house = reference_dir() / "corpus" / "xbim-ifc2x3-house-large.ifc"
    commands = {"armim check": check(house, "ifc2x3"), "IfcOpenShell": [sys.executable, "-c", IFCOPENSHELL, house]}
    ours, peer = compare(commands, runs=5, statuses=FOUND_ERRORS).values()
    return verdict("Time, IfcOpenShell over armim", peer.seconds / ours.seconds, at_least=25)


def compiling() -> bool:
    tiny = cache_dir() / "tiny.stp"
    tiny.write_text(TINY)
    ours, peer = compare(
        {
            "armim schema": [armim(), "schema", long_form("ap242")],
            "stepq lint": [program("stepq"), "lint", tiny, "--schema", long_form("ap242")],
        }
    ).values()
    return verdict("Time, armim over stepq", ours.seconds / peer.seconds, at_most=3)


def scaling() -> bool:
    one = reference_dir() / "corpus" / "datakit-ap214-as1.stp"
    head, data, highest = split(one.read_bytes())
    ten = cache_dir() / "as1-ten-times.stp"
    copies = b"".join(renumber(data, copy * highest) for copy in range(10))
    ten.write_bytes(head + copies + b"ENDSEC;\nEND-ISO-10303-21;\n")
    commands = {"one copy": check(one, "ap214e3"), "ten copies": check(ten, "ap214e3")}
    small, large = compare(commands, runs=3, statuses=FOUND_ERRORS).values()
    return verdict("Time, ten copies over one", large.seconds / small.seconds, at_most=15)


if __name__ == "__main__":
    sys.exit(main())
