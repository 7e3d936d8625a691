"""Writes the Stata and Excel samples with pandas, openpyxl and xlwt. Run it in this folder."""
import datetime as dt

import numpy as np
import openpyxl
import pandas as pd
import xlwt

frame = pd.DataFrame({
    "i8": np.array([-127, 0, 100], "i1"),
    "i16": np.array([-32767, 0, 32740], "i2"),
    "i32": np.array([-2147483647, 0, 2147483620], "i4"),
    "f32": np.array([0.1, np.nan, -20000000], "f4"),
    "f64": [0.1, np.nan, -1e300],
    "name": ["Zoë", "", "007"],
    "note": ["a long text", "", "a long text"],
    "sex": pd.Categorical(["male", "female", None], ["male", "female"]),
    "day": pd.to_datetime(["1959-12-31", None, "2021-03-04"]),
    "clock": pd.to_datetime(["1959-12-31 23:59:59", None, "2021-03-04 00:00:00"]),
    "month": pd.to_datetime(["1959-12-01", None, "2021-03-01"]),
})
for release in (114, 117, 118, 119):
    for order in ("little", "big"):
        # pandas 1.5 writes big-endian strLs that neither it nor haven can read.
        frame.to_stata(
            f"types_{release}_{order}.dta", version=release, byteorder=order, write_index=False, time_stamp=dt.datetime(2021, 1, 1),
            convert_dates={"day": "td", "clock": "tc", "month": "tm"}, convert_strl=["note"] if release > 114 and order == "little" else None)

ROWS = [
    ["id", "born", "weight", "ill", "serial"],
    [7, dt.date(1969, 12, 31), 0.1, True, 44259],
    [],
    ["Zoë", dt.datetime(2021, 3, 4, 23, 59, 59), "NA", False, None],
]
for name, is_1904 in (("book", False), ("book_1904", True)):
    book = openpyxl.Workbook()
    if is_1904:
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    book.active.title = "Notes"
    book.active.append(["Invented data"])
    sheet = book.create_sheet("People")
    for row in [["The cohort"], []] + ROWS:
        sheet.append(row)
    sheet["A4"].number_format = "000"
    sheet.row_dimensions[6].hidden = True
    book.save(f"{name}.xlsx")

book = openpyxl.Workbook()
book.active.title = "2020"
for row in (["n", "error", "formula", "merged", "time", "long"], [1, "#DIV/0!", "=1+1", "a", dt.time(10), 1234567890123450], [2, "#N/A"]):
    book.active.append(row)
book.active.merge_cells("D2:D3")
sheet = book.create_sheet("2021")
sheet.append(["n"])
sheet.append([3])
book.save("faults.xlsx")

book = xlwt.Workbook()
book.dates_1904 = True
sheet = book.add_sheet("People")
for i, row in enumerate(ROWS):
    for j, value in enumerate(row):
        sheet.write(i, j, value, xlwt.easyxf(num_format_str="yyyy-mm-dd" if isinstance(value, dt.date) else "000" if value == 7 else "General"))
book.save("book_1904.xls")
