"""The package's copy of the C structs and constants is what the headers say."""

import ctypes
import os
import subprocess

from helpers import ROOT
from subgrad import _abi

# The package may leave out the later members of any other.
WHOLE = ("sg_parameter", "sg_constraint_function", "sg_python_exchange")


def test_each_member_and_constant_agrees_with_the_headers():
    claims = []
    for name, thing in vars(_abi).items():
        if name.startswith("SG_"):
            claims.append(f"{name} == {thing}")
        elif name.startswith("sg_"):
            claims.append(f"sizeof({name}) {'==' if name in WHOLE else '>='} {ctypes.sizeof(thing)}")
            for member in thing.members:
                field = getattr(thing, member)
                claims.append(f"offsetof({name}, {member}) == {field.offset}")
                claims.append(f"sizeof((({name}*)0)->{member}) == {field.size}")
    assert len(claims) > 300
    source = f'#include <subgrad/binding.h>\n#include "{ROOT}/sdk/python/native/exchange.h"\n'
    source += "".join(f'_Static_assert({one}, "{one}");\n' for one in claims)
    command = [os.environ.get("CC", "cc"), "-fsyntax-only", "-I", ROOT / "sdk/include", "-x", "c", "-"]
    done = subprocess.run(command, input=source, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
