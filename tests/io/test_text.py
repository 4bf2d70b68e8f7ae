import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench.core.errors import InputError
from seisbench.io.tables.text import read_table


def read(folder, text, encoding="utf-8"):
    path = folder / "table.txt"
    path.write_bytes(text.encode(encoding))
    return read_table(path)


def values(table):
    return np.column_stack([table.numbers(column) for column in range(len(table.columns))])


@given(
    rows=st.lists(st.tuples(*[st.integers(-(10**6), 10**6)] * 3), min_size=1, max_size=8),
    style=st.sampled_from([(",", "."), (", ", "."), *((gap, mark) for gap in ";\t| " for mark in ".,")]),
    title=st.sampled_from(["", "Survey 12, line 3\n\n", "# exported; by hand\n", "Datum: 25.0\n-----\n"]),
    units_row=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
)
def test_layout_never_changes_the_values(tmp_path_factory, rows, style, title, units_row, encoding, newline):
    separator, mark = style
    expected = np.array(rows) / 100
    header = [["x", "p", "t"], ["m", "µs/m", "ms"]] if units_row else [["x (m)", "p [µs/m]", "t_ms"]]
    body = [[f"{value:.2f}".replace(".", mark) for value in row] for row in expected]
    text = title + newline.join(separator.join(row) for row in header + body)
    table = read(tmp_path_factory.getbasetemp(), text, encoding)
    assert [(column.name, column.unit) for column in table.columns] == [
        ("x", "m"),
        ("p", "μs/m"),
        ("t", "ms"),
    ]
    np.testing.assert_array_equal(values(table), expected)


@pytest.mark.parametrize(
    "text",
    [
        "# a b\n1234.5 2\n3 nan\n",
        'a,b\n"1,234.5",2\n3,\n',
        "a;b\n1.234,5;2\n3;#N/A\n",
        "a;b;\n1\u00a0234,5;2;\n;;\n3;-;\n",
        "sep=,\nKB,25\na,b\n1.2345D3,2\na,b\n3,n/a\nEnd of file\n",
        '"a\n(m)",b\n1234.5,2\n3,inf\n',
        "a\t\tb\n1234.5\t2\n3\t\t\tnan\n",
        "a,b,2020\n1234.5,2,0\n3,,0\n",
        "| a | b |\n|---|---|\n| 1234.5 | 2 |\n| 3 | |\n",
    ],
)
def test_exports(tmp_path, text):
    table = read(tmp_path, text)
    found = [table.numbers(table.find(name)) for name in "AB"]
    np.testing.assert_array_equal(found, [[1234.5, 3], [2, np.nan]])


def test_other_cells_settle_what_a_mark_means(tmp_path):
    assert values(read(tmp_path, "a;b\n2,500;0,5\n2.500;1\n"))[:, 0].tolist() == [2.5, 2500]
    assert values(read(tmp_path, "a;b\n2,500;0.5\n2.500;1\n"))[:, 0].tolist() == [2500, 2.5]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a;b\n1;2,500\n", "line 2: '2,500' in b could be 2.5 or 2500"),
        ("a,b\n1,2\n\n3,4x\n", "line 4: '4x' in b is not a number"),
        ("a,b\n1,oops\n3,4\n5,6\n", "line 2: 'oops'"),
        ("a b c\n1 2 3\n4 6\n7 8 9\n", "line 3: 2 values"),
        ("a,b\n1,5,2,5\n3,5,4,5\n", "line 2: 4 values"),
        ("a,b\n", "no rows of numbers"),
    ],
)
def test_refusals_name_the_place(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        values(read(tmp_path, text))
