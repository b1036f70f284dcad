"""Saves a workbook such as a lab keeps, with openpyxl."""

import datetime
import sys

import openpyxl

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active["A1"] = "Ask before moving the probes"
sheet = book.create_sheet("Read-outs")
sheet["B2"] = "Gate stress, lot 7"
for line, cells in {
    4: ["Unit", "Time\n(h)", "Value", "Taken", "Lasted", "Failed"],
    5: [101, 0, 2.853, datetime.datetime(2026, 3, 4, 9, 30), datetime.time(1, 2, 3), False],
    7: [101, 168, "2,91", datetime.date(2026, 3, 11), None, True, None, "probe slipped"],
    8: [101, 336, "#DIV/0!"],
    9: [101, 504, "=D5*2"],
}.items():
    for column, value in enumerate(cells, start=2):
        sheet.cell(line, column, value)
sheet["C7"].number_format = '0 "hours"'
book.save(sys.argv[1])
