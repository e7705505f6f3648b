"""The structs and constants of the ABI and of native/exchange.h that the package uses, under their C names.

A struct that the host owns may stop short of its later members. Pointers to data are plain addresses.
"""

import ctypes
from ctypes import CFUNCTYPE, POINTER
from ctypes import c_char_p as text
from ctypes import c_double as real
from ctypes import c_int32 as int32
from ctypes import c_int64 as int64
from ctypes import c_uint32 as uint32
from ctypes import c_uint64 as flags
from ctypes import c_void_p as address
from typing import Any

SG_ABI_MAJOR, SG_ABI_MINOR = 1, 1
SG_OK, SG_UNDEFINED, SG_STOP, SG_INVALID, SG_FAILED = 0, -1, -2, -3, -4
SG_CONVERGED, SG_STALLED, SG_UNBOUNDED = 2, 4, 8
SG_REAL, SG_INTEGER, SG_BOOLEAN, SG_TEXT, SG_WORD, SG_NUMBERS, SG_TABLE = 1, 2, 3, 4, 5, 6, 9
SG_OBJECTIVE_CONVEX, SG_OBJECTIVE_MAXIMISE, SG_OBJECTIVE_VALUES_ONLY = 1, 2, 4
SG_FUNCTION_EQUALITY, SG_FUNCTION_CONVEX, SG_FUNCTION_AFFINE = 1, 2, 4
SG_CONSTRAINT_VALUES_ONLY = 1
SG_METHOD_USES_PROJECTION = 1
SG_READ_ONLY_NEEDED, SG_READ_LABELS = 1, 2
SG_FEASIBILITY_TOLERANCE = 1e-8

texts = POINTER(text)


class Struct(ctypes.Structure):
    """Every struct starts with its size."""

    def __init__(self, **members: object) -> None:
        super().__init__(ctypes.sizeof(self), **members)


def struct(c_name: str, /, **members: Any) -> Any:
    """Declare a struct by its members after `size`. `members` then gives the type of each."""
    return type(c_name, (Struct,), {"_fields_": [("size", uint32), *members.items()], "members": members})


def call(*arguments: Any) -> Any:
    """Give the type of a function that takes its owner first and returns a status."""
    return CFUNCTYPE(int32, address, *arguments)


# fmt: off
sg_parameter = struct("sg_parameter", name=text, type=int32, default_value=text, range=text, help=text)
sg_component = struct(
    "sg_component", kind=text, name=text, summary=text, details=text, source=text, parameters=POINTER(sg_parameter),
    parameter_count=int64, needs=flags, functions=address, create=call(POINTER(address)),
    destroy=CFUNCTYPE(None, address), ability=address, required_minor=flags)
sg_plugin = struct(
    "sg_plugin", abi_major=uint32, abi_minor=uint32, required_minor=uint32, components=POINTER(address),
    component_count=int64)

sg_table_request = struct(
    "sg_table_request", flags=flags, needed=texts, needed_count=int64, ignored=texts, ignored_count=int64)
sg_table = struct(
    "sg_table", rows=int64, columns=int64, names=texts, values=address, row_starts=address, column_indices=address,
    needed_columns=address, response_column=int64, labels=texts)
sg_binding = struct(
    "sg_binding", data=address, script_suffix=text, index_script=call(text, texts),
    load_script=call(text, POINTER(address), texts),
    lend_table=call(text, POINTER(sg_table_request), POINTER(sg_table), texts))

sg_objective_info = struct(
    "sg_objective_info", dimension=int64, flags=flags, start=address, names=texts, domain=address,
    suggested_lower=address, suggested_upper=address, lipschitz=real, strong_convexity=real, known_optimum=address)
sg_objective = struct(
    "sg_objective", describe=call(POINTER(sg_objective_info)), evaluate=call(int64, address, address, address))

sg_constraint_function = struct(
    "sg_constraint_function", name=text, flags=flags, variables=address, variable_count=int64, bound=real)
sg_constraint_info = struct("sg_constraint_info", functions=POINTER(sg_constraint_function), count=int64, flags=flags)
sg_constraint = struct(
    "sg_constraint", describe=call(POINTER(sg_constraint_info)), evaluate=call(int64, address, address, address))

sg_set_info = struct("sg_set_info", traits=flags, tolerance=real, lower=address, upper=address, diameter=real)
sg_set = struct(
    "sg_set", describe=call(POINTER(sg_set_info)), violation=call(int64, address, address),
    project=call(int64, address, address), lmo=call(int64, address, address))

sg_projection_info = struct("sg_projection_info", gamma=real * 3)
sg_projection = struct(
    "sg_projection", project=call(int64, address, address, address), describe=call(POINTER(sg_projection_info)))

sg_step_state = struct(
    "sg_step_state", iteration=int64, n=int64, x=address, value=real, best_value=real, subgradient=address,
    subgradient_norm=real, epsilon=real, context=address, try_step=call(real, address))
sg_step_choice = struct("sg_step_choice", step=real, outcome=int32, reason=text)
sg_step = struct("sg_step", choose=call(POINTER(sg_step_state), POINTER(sg_step_choice)), plan=address)

sg_evaluation = struct("sg_evaluation", value=real, subgradient_norm=real, epsilon=real)
sg_iteration = struct(
    "sg_iteration", x=address, value=real, step=real, subgradient_norm=real, outcome=int32, reason=text)
sg_method = struct(
    "sg_method", start=call(int64, address), iterate=call(POINTER(sg_iteration)), finish=address, flags=flags)
sg_problem = struct(
    "sg_problem", context=address, n=int64, traits=flags, tolerance=real, lipschitz=real, strong_convexity=real,
    set=POINTER(sg_set_info), projection=address, primal_length=int64,
    evaluate=call(int64, address, real, address, address), best=CFUNCTYPE(address, address, address),
    evaluations=CFUNCTYPE(int64, address), violation=call(int64, address, address),
    project_exactly=call(int64, address, address), lmo=call(int64, address, address),
    project=call(int64, address, address, address), plan_step=address, choose_step=address, precondition=address,
    report_bound=call(real, real))

sg_record = struct(
    "sg_record", iteration=int64, evaluations=int64, seconds=real, n=int64, x=address, value=real, best_value=real,
    bound=real, step=real, subgradient_norm=real)
sg_observer = struct(
    "sg_observer", begin=address, record=call(POINTER(sg_record)), improved=call(POINTER(sg_record)), end=address,
    flags=flags)

sg_variables = struct("sg_variables", count=int64, names=texts)
sg_host = struct(
    "sg_host", context=address, variables=POINTER(sg_variables), problem=POINTER(sg_problem), threads=int64,
    memory=int64, has_value=call(text), real=CFUNCTYPE(real, address, text), integer=CFUNCTYPE(int64, address, text),
    text=CFUNCTYPE(text, address, text), numbers=CFUNCTYPE(address, address, text, address), fail=call(int32, text),
    last_failure=address, note=CFUNCTYPE(None, address, text), should_stop=call(),
    counter=CFUNCTYPE(POINTER(real), address, text), column=address, random=CFUNCTYPE(flags, address),
    parallel_for=address, create=address, release=address, read_table=call(text, address, address),
    release_table=CFUNCTYPE(None, address, address))

sg_python_exchange = struct(
    "sg_python_exchange", x=address, value=address, subgradient=address, find_both=CFUNCTYPE(int32),
    find_value=CFUNCTYPE(int32), find_subgradient=CFUNCTYPE(int32), awaits_full_call=int32, has_subgradient=int32)
# fmt: on
