"""Writes the PDFs and workbooks of examples/package. The part and all its results are made up.

Run it with the Python that has bmecheck: python examples/make_package.py
"""

# ruff: noqa: E501
import datetime
import html
import random
from pathlib import Path

import xlsxwriter
from weasyprint import HTML

FOLDER = Path(__file__).parent / "package"
MADE_UP = "Made-up example. No real part was tested."
PART = ["Part number:", "EX-0805-X7R-154-25-SNPB"]
LOT = ["Lot number:", "L2520"]
STYLE = """
    body {font: 9pt 'Liberation Sans'} table {border-collapse: collapse; margin: 8pt 0}
    td {padding: 2pt 8pt 2pt 2pt} .ruled td {border: 0.5pt solid}
"""

CERTIFICATE = [
    ["Manufacturer:", "Example Ceramics"],
    ["Customer P.O.:", "PO-7790"],
    PART,
    ["Description:", "MLCC 0805 X7R 150nF 10% 25V"],
    LOT,
    ["Date code:", "2520"],
    ["Quantity:", "1,158"],
    ["Operating temperature:", "-55 to +125 °C"],
    ["Electrodes:", "Nickel"],
    ["Termination:", "SnPb over Ni"],
    ["DF max:", "2.5 %"],
    ["IR min:", "6.7 GΩ"],
]
SCREENING = [
    ["Test", "Method and conditions", "Qty in", "Rejects", "Qty out", "Date"],
    ["Initial visual", "", 1158, 2, 1156, "2025-06-16"],
    ["Initial electrical", "", 1156, 1, 1155, "2025-06-18"],
    ["Thermal shock", "MIL-STD-202-107 Cond B, 5 cycles, -55 to 125 °C", 1155, 0, 1155, "2025-06-19"],
    ["Voltage conditioning", "2 x rated, 125 °C, 96 h", 1155, 4, 1151, "2025-06-24"],
    ["Capacitance", "MIL-STD-202-305", 1151, 5, 1146, "2025-06-26"],
    ["Dissipation factor", "MIL-STD-202-305", 1146, 0, 1146, "2025-06-26"],
    ["DWV", "MIL-STD-202-301, 62.5 V", 1146, 0, 1146, "2025-06-27"],
    ["Insulation resistance", "MIL-STD-202-302", 1146, 3, 1143, "2025-06-30"],
    ["Final visual", "", 1143, 2, 1141, "2025-07-01"],
]  # fmt: skip
QUALIFICATION = [
    ["Test", "Method", "Conditions", "Samples", "Failures", "Date"],
    ["Voltage-temperature limits", "", "-55 to +125 °C", 6, 0, "2025-07-08"],
    ["Resistance to soldering heat", "MIL-STD-202-210", "Condition C", 6, 0, "2025-07-07"],
    ["Moisture resistance", "MIL-STD-202-106", "20 cycles, 25 V for the first 10 cycles", 6, 0, "2025-07-30"],
    ["Low-voltage humidity", "MIL-STD-202-103", "Condition A, 85 °C, 85 % RH, 1.3 V, 240 h", 5, 0, "2025-07-18"],
    ["Solderability", "MIL-STD-202-208", "", 3, 0, "2025-07-09"],
    ["Life", "MIL-STD-202-108", "125 °C, 2 x rated, 1000 h", 22, 0, "2025-08-19"],
]  # fmt: skip
SECTIONS = [
    ["S/N", "Dielectric thickness (µm)", "Layers", "Side margin (µm)", "End margin (µm)", "Cover (µm)", "Result"],
    [1, 9.7, 43, 146, 120, 114, "Accept"],
    [2, 9.9, 43, 140, 127, 110, "Accept"],
    [3, 9.8, 43, 151, 131, 118, "Accept"],
    [4, 9.6, 43, 143, 124, 112, "Accept"],
    [5, 10.0, 43, 148, 129, 116, "Accept"],
]  # fmt: skip


def life_readings() -> list[list[object]]:
    chance = random.Random(2520)
    rows: list[list[object]] = [
        ["", "Initial", "", "", "1000 h"],
        ["S/N", *["Cap (nF)", "DF (%)", "IR (GΩ)"] * 2, "ΔC (%)"],
        ["Min", 135, "", 6.7, "", "", 2, -15],
        ["Max", 165, 2.5, "", "", 3, "", 15],
    ]
    for unit in range(101, 123):
        before = round(chance.gauss(151, 3), 1)
        after = round(before * chance.gauss(0.97, 0.005), 1)
        loss, resistance = round(chance.gauss(1.5, 0.05), 2), round(chance.gauss(30, 3), 1)
        later = [after, round(loss + 0.05, 2), round(resistance * 0.8, 1)]
        rows.append([unit, before, loss, resistance, *later, round(100 * (after / before - 1), 1)])
    return rows


def table(rows: list[list[object]], kind: str = "") -> str:
    cells = ("".join(f"<td>{html.escape(str(cell))}</td>" for cell in row) for row in rows)
    return f"<table class='{kind}'><tr>{'<tr>'.join(cells)}</table>"


def write_pdf(name: str, title: str, *blocks: str) -> None:
    body = f"<style>{STYLE}</style><h2>{title}</h2>{''.join(blocks)}<p>{MADE_UP}</p>"
    HTML(string=body).write_pdf(FOLDER / name)


def write_workbook(name: str, sheets: dict[str, list[list[object]]]) -> None:
    with xlsxwriter.Workbook(FOLDER / name) as book:
        book.set_properties({"created": datetime.datetime(2025, 8, 20)})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for index, row in enumerate([*rows, [], [MADE_UP]]):
                sheet.write_row(index, 0, row)
            sheet.set_column(0, 7, 24)


def main() -> None:
    promise = "<p>We certify that these parts were made and tested to their specification.</p>"
    write_pdf("certificate.pdf", "Certificate of Conformance", table(CERTIFICATE), promise)
    write_pdf(
        "screening.pdf",
        "Example Test Laboratory: Screening Summary",
        table([["Report no.:", "UP-2520"], PART, LOT, ["Quantity received:", "1,158"]]),
        table(SCREENING, "ruled"),
        "<p>Quantity shipped: 1,094</p>",
    )
    head = [["Report no.:", "UQ-2520"], PART, LOT, []]
    write_workbook(
        "qualification.xlsx",
        {
            "Summary": [["Example Test Laboratory: Qualification Summary"], *head, *QUALIFICATION],
            "Life": [["Life test, read and record"], *head, *life_readings()],
        },
    )
    head = [["Report no.:", "DPA-2520"], ["Method:", "EIA-469"], ["Date:", "2025-07-10"], PART, LOT]
    write_workbook("dpa.xlsx", {"DPA": [["Destructive Physical Analysis"], *head, [], *SECTIONS]})


if __name__ == "__main__":
    main()
