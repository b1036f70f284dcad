"""Prints the tables of a .mat or .xlsx file as JSON, as SciPy or openpyxl read them."""

import json
import math
import sys

import openpyxl
import scipy.io


def mat(path):
    def plain(value):
        if isinstance(value, float):
            return None if math.isnan(value) else value
        return "".join(value)

    return {
        name: {field: [plain(row[0]) for row in struct[0, 0][field]] for field in struct.dtype.names}
        for name, struct in scipy.io.loadmat(path).items()
        if not name.startswith("__")
    }


def xlsx(path):
    def plain(cell):
        return {"formula": cell.value} if cell.data_type == "f" else cell.value

    return {
        sheet.title: {column[0].value: [plain(cell) for cell in column[1:]] for column in sheet.columns}
        for sheet in openpyxl.load_workbook(path)
    }


print(json.dumps({path: (mat if path.endswith(".mat") else xlsx)(path) for path in sys.argv[1:]}))
