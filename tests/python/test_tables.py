"""Data in memory gives what the same data in a file does."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import sparse

import subgrad
from helpers import EXAMPLES

# y = 1 + 2a - b, but for one row that is 10 too high.
TABLE = np.array([[0, 0, 1], [1, 0, 3], [0, 1, 0], [2, 1, 4], [3, 5, 2], [1, 1, 12], [4, 2, 7]])
FIT = [1, 2, -1]


def frame():
    return pd.DataFrame(TABLE, columns=["a", "b", "y"])


def unsorted_with_duplicates(table):
    rows = sparse.csr_matrix(table / 2)
    pieces = [slice(first, last) for first, last in zip(rows.indptr, rows.indptr[1:], strict=False)]
    order = np.concatenate([np.tile(np.arange(rows.nnz)[piece][::-1], 2) for piece in pieces])
    return sparse.csr_matrix((rows.data[order], rows.indices[order], 2 * rows.indptr), table.shape)


@pytest.mark.parametrize(
    "form",
    [
        np.array,
        np.ndarray.tolist,
        np.asfortranarray,
        lambda table: table.astype(np.float32),
        lambda table: table.astype(">f8"),
        lambda table: table.astype(object),
        lambda table: np.repeat(table, 2, axis=1)[:, ::2],
        sparse.csr_matrix,
        sparse.csc_array,
        sparse.coo_matrix,
        sparse.lil_matrix,
        unsorted_with_duplicates,
    ],
)
def test_each_form_of_matrix(form):
    result = subgrad.solve("lad", data=form(TABLE), response=3)
    assert (result.status, result.value, result.x) == ("optimal", approx(10), approx(FIT))
    assert subgrad.solve("lad", data=form(TABLE), rhs=TABLE[:, 2], columns=[1, 2]).x == approx(FIT)


@pytest.mark.parametrize(
    "form", [pd.DataFrame.copy, pd.DataFrame.convert_dtypes, dict, lambda one: one.to_records(False)]
)
def test_each_form_of_named_columns(form):
    assert subgrad.solve("lad", data=form(frame()), response="Y").variables == approx({"intercept": 1, "a": 2, "b": -1})


def test_a_frame_gives_what_its_file_does():
    path = EXAMPLES / "deliveries.csv"
    ours, files = (subgrad.solve("lad", data=data, response="minutes") for data in (pd.read_csv(path), path))
    assert ours.variables == approx(files.variables)


def test_columns_are_chosen_and_text_is_left_out_with_a_note():
    data = frame().assign(town="Ulm", gaps=np.nan, w=[1, 1, 1, 1, 1, 0, 1])
    result = subgrad.solve("lad", data=data, response="y", ignore="gaps", weights="w")
    assert result.x == approx(FIT) and result.value == approx(0, abs=1e-9)
    assert result.notes == ["<data>: left out column 'town', which does not hold numbers."]
    assert subgrad.solve("lad", data=data, response="y", columns=["b", "a"]).names == ["intercept", "a", "b"]


def test_a_series_names_the_variables_of_a_start():
    start = pd.Series({"y": 2.0, "x": 1.0})
    assert subgrad.evaluate("formula", f="x + 10*y", at=start).value == 21


def test_a_set_takes_a_table_too():
    result = subgrad.solve("fermat-weber", data=[[5, 5]], set=("box", {"lower": -np.inf, "upper": np.array([1, 9])}))
    assert result.x == approx([1, 5], abs=1e-4)


@pytest.mark.parametrize("form", [np.array, sparse.csr_matrix])
def test_data_is_copied_once_and_never_changed(form):
    table = np.random.default_rng(0).normal(size=(20_000, 10))
    data = form(table)
    tracemalloc.start()
    subgrad.evaluate("lad", data=data, response=1)
    held, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    one_copy = table.nbytes + (data.indices.nbytes + 3 * data.indptr.nbytes if sparse.issparse(data) else 0)
    assert table.nbytes < peak < 1.2 * one_copy and held < 0.2 * one_copy
    assert np.array_equal(sparse.csr_matrix(data).toarray(), table)


def with_nan(form):
    table = TABLE.astype(float)
    table[4, 1] = np.nan
    return form(table)


@pytest.mark.parametrize(
    ("data", "response", "message"),
    [
        (with_nan(np.array), 3, "NaN in row 5, column 2"),
        (with_nan(sparse.csr_matrix), 3, "NaN in row 5, column 2"),
        (with_nan(lambda table: pd.DataFrame(table, columns=[*"aby"]).convert_dtypes()), "y", "row 5, column 'b'"),
        (with_nan(np.ma.masked_invalid), 3, "masked"),
        (TABLE + np.inf, 3, "must be finite"),
        (frame().rename(columns={"y": "price"}), "prize", "Did you mean 'price'"),
        (frame().rename(columns={"a": "y"}), "y", "2 columns named 'y'"),
        (frame().assign(y="yes"), "y", "column 'y' does not hold numbers"),
        (TABLE, 4, "give one of 1 to 3"),
        (TABLE[:0], 3, "no row"),
        (np.zeros((2, 2, 2)), 1, "one or two dimensions"),
        ({"a": [1, 2], "y": [1]}, "y", "of one length"),
        (TABLE * 1j, 3, "real numbers"),
        ([[1, 2], [3]], 1, "shape"),
    ],
)
def test_bad_data_is_refused(data, response, message):
    with pytest.raises((ValueError, TypeError), match=message):
        subgrad.solve("lad", data=data, response=response)
