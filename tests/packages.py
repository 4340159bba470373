"""Made-up data packages in several makers' and laboratories' styles, with the drafts they must give.

No result here is real. The expected values are model-labelled, from the text of each file.
"""

# ruff: noqa: E501
import csv
import datetime
import html
import io
import textwrap
from dataclasses import dataclass, field
from decimal import Decimal

from checker.intake.documents.drafts import as_document
from tests.summaries import pdf_of

GRID = "td, th {border: 0.5pt solid} table {margin: 6pt 0} .plain td {border: 0} h1 {break-before: page; font-size: 13pt}"
RULES_ACROSS = "td, th {border-bottom: 0.5pt solid; text-align: left} table {margin: 8pt 0} .plain td {border: 0} h1 {break-before: page; font-size: 13pt}"


def cells(text):
    """Rows of cells that are divided by |."""
    return [
        [cell.strip() for cell in line.split("|")]
        for line in textwrap.dedent(text).strip("\n").split("\n")
    ]


def table(text, kind=""):
    rows = (
        "<tr>" + "".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in cells(text)
    )
    return f"<table class='{kind}'>{''.join(rows)}</table>"


def text_file(text, delimiter=",", encoding="utf-8"):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(cells(text))
    return stream.getvalue().encode(encoding)


def workbook(sheets, left=0):
    """Figures are stored as numbers, but for codes with a leading zero."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for row, line in enumerate(cells(text)):
                for column, cell in enumerate(line, left):
                    is_number = cell.lstrip("-").replace(".", "", 1).isdigit() and not (
                        cell[0] == "0" and cell[1:2].isdigit()
                    )
                    sheet.write(row, column, float(cell) if is_number else cell or None)
    return stream.getvalue()


@dataclass
class Made:
    """`lots` has the drafts in the shape of their YAML. `doubts` are words that must be flagged."""

    files: dict
    lots: list
    rules: str = "eee-inst-002"
    doubts: list = field(default_factory=list)


def run(test, samples, failures, **more):
    return {"test": test, "samples": samples, "failures": failures, **more}


def readings(test, rows):
    """Each row is a unit, then its pF, % and GΩ before, then after."""
    names = ("capacitance_pf", "dissipation_factor_percent", "insulation_resistance_ohm")
    return [
        {"test": test, "unit": str(unit), "when": when}
        | {
            n: Decimal(str(v)) * (10**9 if "ohm" in n else 1)
            for n, v in zip(names, own, strict=True)
            if v is not None
        }
        for unit, *figures in rows
        for when, own in (("before", figures[:3]), ("after", figures[3:]))
    ]


def single_pdf():
    """A maker's whole package in one PDF. Its DPA has a column for each sample."""
    units = [(n, 10000 + 10 * n, 1.4, 200 + n, 9800 + 10 * n, 1.5, 150 + n) for n in range(1, 61)]
    recorded = "\n".join(
        f"{u}|{c / 1000:.2f}|{d}|{i}|{c2 / 1000:.2f}|{d2}|{i2}" for u, c, d, i, c2, d2, i2 in units
    )
    body = f"""
    <h1>Example Ceramics Inc. - Certificate of Compliance</h1>
    {
        table('''
    Customer|Customer Order No.|Ship Date
    Example Satellites|PO-88213|12 May 2026''')
    }
    {
        table('''
    Mfr. Part No.|Lot No.|Date Code|Qty
    EX1206X103K101|H26-4471|2614|1,200''')
    }
    <p>Description: Capacitor, ceramic, chip, 1206, X7R, 0.01 µF ±10%, 100 VDC</p>
    <p>Manufactured by: Example Ceramics Inc.</p>
    <p>Termination finish: Sn90Pb10 over nickel barrier<br>Inner electrodes: Nickel<br>Rated temperature range: -55°C to +125°C</p>
    <p>It is hereby certified that all articles in the above shipment were manufactured, inspected and tested in accordance with the purchase order and the applicable specifications, and that the records are on file for ten years.</p>
    <h1>Group A Inspection Data</h1><p>P/N: EX1206X103K101 &nbsp; Lot No.: H26-4471</p>
    {
        table('''
    Inspection|Test conditions|Qty in|Rejects|Date completed
    Thermal shock|20 cycles, -55°C to +125°C|1400|0|14-Apr-2026
    Voltage conditioning|168 hours, 125°C, 2 x rated voltage|1400|7|22-Apr-2026
    Dielectric withstanding voltage|250 VDC|1393|0|23-Apr-2026
    Capacitance|1 kHz|1393|11|23-Apr-2026
    Destructive physical analysis|EIA-469|5|0|27-Apr-2026''')
    }
    <h1>Group B Inspection Data</h1>
    {
        table('''
    Inspection|Test conditions|Qty in|Rejects
    Life|1000 hours, 125°C, 200 VDC|60|0
    Humidity, steady state, low voltage|240 hours, 85°C, 85% RH, 1.3 VDC|12|0''')
    }
    <h1>Destructive Physical Analysis Report</h1>
    {
        table(
            '''
    Report No.:|D-5521|Date:|27-Apr-2026
    Lot No.:|H26-4471|Method:|EIA-469''',
            "plain",
        )
    }
    {
        table('''
    Parameter|Limit|S/N 1|S/N 2|S/N 3|S/N 4|S/N 5
    Dielectric thickness (µm)|15 min|20.1|20.3|19.9|20.2|20.0
    Side margin (µm)|40 min|160|152|171|158|166
    End margin (µm)|50 min|210|205|198|220|215
    Cover thickness (µm)|40 min|130|128|135|131|126
    Number of layers||24|24|24|24|24
    Result||Pass|Pass|Pass|Pass|Pass''')
    }
    <h1>Life Test Variables Data</h1><p>Lot No.: H26-4471</p>
    {
        table(
            "S/N|Pre Cap (nF)|Pre DF (%)|Pre IR (GΩ)|Post Cap (nF)|Post DF (%)|Post IR (GΩ)"
            + chr(10)
            + recorded
        )
    }
    <h1>XRF Analysis of Terminations</h1>
    {
        table('''
    Reading|% Sn|% Pb
    1|90.4|9.6
    2|89.1|10.9
    3|90.9|9.1
    Mean|90.1|9.9''')
    }
    """
    part = {"manufacturer": "Example Ceramics Inc.", "part_number": "EX1206X103K101", "dielectric": "X7R", "chip_size": "1206", "capacitance_pf": 10000, "tolerance_percent": 10, "rated_voltage_v": 100, "termination": "tin-lead", "termination_barrier": "nickel", "electrode": "nickel", "min_temperature_c": -55, "max_temperature_c": 125, "lead_percent": 9.1}  # fmt: skip
    lot = {
        "part": part,
        "lot": {"lot_id": "H26-4471", "date_code": "2614", "quantity": 1200, "purchase_order": "PO-88213"},
        "construction": {"dielectric_thickness_um": 20.1, "side_margin_um": 152, "end_margin_um": 198, "cover_thickness_um": 126, "layers": 24},
        "inspections": [
            run("group-a.thermal-shock", 1400, 0, cycles=20, low_temperature_c=-55, temperature_c=125, date="2026-04-14"),
            run("group-a.voltage-conditioning", 1400, 7, hours=168, temperature_c=125, voltage_v=200, date="2026-04-22"),
            run("group-a.dwv", 1393, 0, voltage_v=250, date="2026-04-23"),
            run("group-a.capacitance", 1393, 11, date="2026-04-23"),
            run("group-a.dpa", 5, 0, method="EIA-469", date="2026-04-27", report="D-5521"),
            run("group-b.life", 60, 0, hours=1000, temperature_c=125, voltage_v=200),
            run("group-b.low-voltage-humidity", 12, 0, hours=240, temperature_c=85, humidity_percent=85, voltage_v=1.3),
        ],
        "measurements": readings("group-b.life", units),
    }  # fmt: skip
    return Made({"data package.pdf": pdf_of(body, GRID)}, [lot], "mil-prf-32535")


def two_lots():
    """A distributor ships two lots of one part. The laboratory has a sheet for each."""
    certificate = f"""
    <h1>CERTIFICATE OF CONFORMITY</h1>
    {
        table(
            '''
    Supplier:|Example Components Ltd
    Your order:|4500 7712
    Manufacturer:|Example Keramik''',
            "plain",
        )
    }
    {
        table('''
    Item|Part number|Description|Batch no.|Date code|Quantity
    1|EX0603C101J500|MLCC 0603 C0G 100pF 5% 50V|B260311|2610|400
    2|EX0603C101J500|MLCC 0603 C0G 100pF 5% 50V|B260502|2618|250''')
    }
    <p>Termination: SnPb over Ni</p>
    <p>The goods listed conform to the order. They were stored and handled under ESD precautions.</p>"""

    def screening(lot, received, rejects, shipped):
        return f"""
        Example Space Test Centre|||Screening traveller
        Part No.|EX0603C101J500||Batch No.|{lot}
        Quantity received|{received}

        Operation|Conditions|In|Rejected|Out
        Visual inspection||{received}|0|{received}
        Thermal shock|5 cycles, -55/+125 °C|{received}|0|{received}
        Burn-in|96 h, 125 °C, 2 x Ur|{received}|{rejects}|{received - rejects}

        Quantity delivered|{shipped}"""

    sections = """
    Construction analysis to EIA-469
    Report no.:|CA-2207

    Lot|Sample|Layers|Dielectric thickness (µm)|Side margin (µm)|Verdict
    B260311|1|12|14,0|88|OK
    B260311|2|12|14,4|91|OK
    B260311|3|12|14,2|95|OK
    B260502|1|12|15,0|79|OK
    B260502|2|12|15,2|84|OK
    B260502|3|12|15,4|90|OK"""
    files = {
        "CoC.pdf": pdf_of(certificate, RULES_ACROSS),
        "lab/screening.xlsx": workbook(
            {
                "B260311": screening("B260311", 400, 2, 395),
                "B260502": screening("B260502", 250, 1, 246),
            },
            left=1,
        ),
        "lab/sections.csv": text_file(sections, ";", "cp1252"),
    }

    def lot(number, code, received, rejects, shipped, thickness, margin):
        return {
            "part": {"manufacturer": "Example Keramik", "part_number": "EX0603C101J500", "dielectric": "C0G", "chip_size": "0603", "capacitance_pf": 100, "tolerance_percent": 5, "rated_voltage_v": 50, "termination": "tin-lead", "termination_barrier": "nickel"},
            "lot": {"lot_id": number, "date_code": code, "quantity": shipped, "supplier": "Example Components Ltd", "purchase_order": "4500 7712"},
            "construction": {"layers": 12, "dielectric_thickness_um": thickness, "side_margin_um": margin},
            "inspections": [
                run("group-a.visual", received, 0),
                run("group-a.thermal-shock", received, 0, cycles=5, low_temperature_c=-55, temperature_c=125),
                run("group-a.voltage-conditioning", received, rejects, hours=96, temperature_c=125, voltage_v=100),
                run("qualification.dpa", 3, 0, method="EIA-469", report="CA-2207"),
            ],
        }  # fmt: skip

    return Made(
        files,
        [
            lot("B260311", "2610", 400, 2, 395, 14.2, 88),
            lot("B260502", "2618", 250, 1, 246, 15.2, 79),
        ],
    )


def with_faults():
    """A rejected section, a drifting unit, another lot's screening, a slip and a broken file."""
    head = "P/N:|EX0805X104K500\nLot #:|77A2209"
    files = {
        "cofc.csv": text_file(f"Certificate of Conformance\nManufacturer:|Example Ceramics\n{head}\nD/C:|2609\nQty:|500\nCapacitance:|0.1 uF\nVoltage:|50 V\nFinish:|Tin/Lead"),
        "screening.csv": text_file("Screening Summary\nP/N:|EX0805X104K500\nLot #:|77A2290\n\nTest|Conditions|Tested|Failed\nVoltage conditioning|100 V, 125°C, 96 h|520|3"),
        "qualification.csv": text_file(f"Qualification Summary\n{head}\nD/C:|2606\n\nTest|Conditions|Tested|Failed\nLife|100 V, 125°C, 1000 h|3|0\nDPA||3|0"),
        "dpa.xlsx": workbook({"Sheet1": f"DPA Worksheet\n{head}\n\nSpecimen|Side margin (mils)|Delamination|Disposition\nA|5|None|Accept\nB|4|40% of length|Reject\nC|6|None|Accept"}),
        "life.csv": text_file(f"Life test, read and record\n{head}\n\nSerial No.|Initial Cap (nF)|Final Cap (nF)|Cap change (%)\nLimit|||±10\n1|100|98|-2\n2|100|81|-19\n3|102|101|-1"),
        "xrf.csv": text_file(f"XRF Screening\n{head}\n\nSample ID|Location|Sn %|Pb %\n1|End A|91.5|8.5\n2|End A|99.2|0.8\n3|End B|90.0|10.0"),
        "radiographs.pdf": b"%PDF-1.7\n1 0 obj\n<< /Type /Catalog",
    }  # fmt: skip
    units = [(1, 100000, None, None, 98000, None, None), (2, 100000, None, None, 81000, None, None), (3, 102000, None, None, 101000, None, None)]  # fmt: skip
    lot = {
        "part": {"manufacturer": "Example Ceramics", "part_number": "EX0805X104K500", "capacitance_pf": 100000, "rated_voltage_v": 50, "termination": "tin-lead", "lead_percent": 0.8},
        "lot": {"lot_id": "77A2209", "quantity": 500},
        "construction": {"side_margin_um": 101.6},
        "inspections": [
            run("qualification.dpa", 3, 0),
            run("qualification.life", 3, 0, hours=1000, temperature_c=125, voltage_v=100, max_capacitance_change_percent=10),
            run("group-a.voltage-conditioning", 520, 3, hours=96, temperature_c=125, voltage_v=100, lot_id="77A2290"),
            run("qualification.dpa", 3, 1),
        ],
        "measurements": readings("qualification.life", units),
    }  # fmt: skip
    return Made(files, [lot], doubts=["77A2290", "2606", "radiographs.pdf", "failures"])


def one_workbook():
    """An automotive maker's workbook, with a family's data and a row for each reading."""
    units = [(n, 1000000 + 1000 * n, 2.1, 3.5, 960000 + 1000 * n, 2.3, 2.75) for n in range(1, 6)]
    recorded = "\n".join(
        f"{u}|{when}|{c / 10**6}|{d}|{i * 1000:.0f}"
        for u, *f in units
        for when, (c, d, i) in (("Initial", f[:3]), ("1000h", f[3:]))
    )
    sheets = {
        "COC": """
        Example Electronics Co., Ltd.
        CERTIFICATE OF COMPLIANCE

        Customer P/N|CAP-00417||Issue date|2026/06/18
        Our P/N|EX21B105KA||P/O No.|JP-260455
        Lot No.|IA6518KQ3||Q'ty (pcs)|4000
        Size|0805 (2012M)||Temp. Char.|X7R
        Capacitance|1uF||Cap. Tolerance|±10%
        Rated Voltage|DC25V||Operating Temp. Range|-55~125℃
        Plating|Ni/Sn||Mfg. date|2026/05/18""",
        "Reliability": """
        AEC-Q200 Reliability Test Result
        Representative part:|EX21B225KA
        Rated voltage:|25V

        No.|Test item|Test condition|Sample size|NG
        1|High temperature exposure|150℃, 1000h|77|0
        2|Temperature cycling|-55℃~125℃, 1000 cycles|77|0""",
        "Lot life": """
        Qualification test of delivered lot
        Part No.|EX21B105KA
        Lot No.|IA6518KQ3

        No.|Test item|Test condition|Sample size|NG
        1|Operational life|125℃, 150% of rated voltage, 1000h|5|0""",
        "Data": f"Test item:|Operational life\n\nSample No.|Read point|Cap. (uF)|D.F. (%)|I.R. (MΩ)\n{recorded}",
        "Section": """
        Cross-section (DPA) result
        Lot No.|IA6518KQ3
        Sample size|10
        Failures|0

        Item|Spec|Measured|Judge
        Dielectric thickness|3 µm min|4.6 µm|OK
        Number of layers|-|182|OK
        Side margin|25 µm min|96 µm|OK""",
    }  # fmt: skip
    lot = {
        "part": {"part_number": "EX21B105KA", "chip_size": "0805", "dielectric": "X7R", "capacitance_pf": 10**6, "tolerance_percent": 10, "rated_voltage_v": 25, "min_temperature_c": -55, "max_temperature_c": 125, "termination": "tin", "termination_barrier": "nickel"},
        "lot": {"lot_id": "IA6518KQ3", "quantity": 4000, "purchase_order": "JP-260455", "manufactured_on": "2026-05-18"},
        "construction": {"dielectric_thickness_um": 4.6, "layers": 182, "side_margin_um": 96},
        "inspections": [
            run("qualification.high-temperature-storage", 77, 0, hours=1000, temperature_c=150, part_number="EX21B225KA"),
            run("qualification.temperature-cycling", 77, 0, cycles=1000, low_temperature_c=-55, temperature_c=125, part_number="EX21B225KA"),
            run("qualification.life", 5, 0, hours=1000, temperature_c=125, voltage_v=37.5),
            run("qualification.dpa", 10, 0),
        ],
        "measurements": readings("qualification.life", units),
    }  # fmt: skip
    return Made(
        {
            "IA6518KQ3.xlsx": workbook(sheets),
            "RoHS statement.txt": b"These parts meet Directive 2011/65/EU.\n",
        },
        [lot],
        "aec-q200",
    )


def letters():
    """A certificate written as a letter, a plater's certificate, and a laboratory's PDFs."""
    maker = """<h1>Example Dielectrics</h1><p>Certification of Conformance</p>
    <p>Sold to: Example Satellites<br>P.O. #: 7741-002<br>Part #: EX1210X474K500<br>Lot #: 26C0915, Date code: 2609, Quantity: 800 pcs<br>
    Case size: 1210; Dielectric: X7R; Capacitance: 470 nF ±10%; Rated voltage: 50 Vdc<br>Electrode system: BME (Ni)</p>
    <p>This is to certify that the parts above meet the requirements of the order. No mercury, cadmium or zinc was used in their manufacture, and they were made on the same line as the lots that were qualified.</p>"""
    plater = f"""<h1>Example Finishing - Certificate of Conformance</h1>
    {
        table('''
    Customer P.O.|7741-005|Plating batch no.|PB-1190
    Part number|EX1210X474K500|Mfr. lot|26C0915
    Qty received|800|Qty shipped|788
    Final finish|Tin-lead|Underplate|Nickel''')
    }
    <p>XRF results, weight percent</p>
    {
        table('''
    Element|Sample 1|Sample 2|Sample 3|Sample 4
    Sn|88.0|87.2|89.5|88.8
    Pb|12.0|12.8|10.5|11.2''')
    }"""
    units = [(f"A{n}", 470000 + 1000 * n, 1.6, 9, 455000 + 1000 * n, 1.7, 6) for n in range(1, 7)]
    recorded = "\n".join(
        f"{u}|{c / 1000:.1f}|{d}|{i}.0E+09|{c2 / 1000:.1f}|{d2}|{i2}.0E+09"
        for u, c, d, i, c2, d2, i2 in units
    )
    laboratory = f"""<h1>Qualification Test Report</h1>
    {
        table(
            '''
    Laboratory:|Example Reliability Labs|Report No:|R26-310
    Part Type:|EX1210X474K500|Lot/Date Code:|26C0915 / 2609
    Quantity In:|788|Quantity Returned:|770''',
            "plain",
        )
    }
    {
        table('''
    Test|Method|Conditions|Sample|Fail
    Moisture resistance|MIL-STD-202 Method 106|20 cycles|6|0
    Life|MIL-STD-202 Method 108|2000 h at 125°C, twice rated voltage|12|0''')
    }
    <h1>Appendix A: Moisture resistance data</h1>
    <table><tr><td rowspan=2>Unit</td><td colspan=3>Before</td><td colspan=3>After</td></tr>
    <tr><td>C (nF)</td><td>DF (%)</td><td>IR (Ω)</td><td>C (nF)</td><td>DF (%)</td><td>IR (Ω)</td></tr>
    {table(recorded).partition(">")[2]}"""
    files = {
        "1 maker.pdf": pdf_of(maker, GRID),
        "2 plater.pdf": pdf_of(plater, GRID),
        "3 lab.pdf": pdf_of(laboratory, GRID),
    }
    report = {"report": "R26-310", "laboratory": "Example Reliability Labs"}
    lot = {
        "part": {"part_number": "EX1210X474K500", "chip_size": "1210", "dielectric": "X7R", "capacitance_pf": 470000, "tolerance_percent": 10, "rated_voltage_v": 50, "electrode": "nickel", "termination": "tin-lead", "termination_barrier": "nickel", "lead_percent": 10.5},
        "lot": {"lot_id": "26C0915", "date_code": "2609", "quantity": 770, "purchase_order": "7741-002"},
        "inspections": [
            run("qualification.moisture", 6, 0, cycles=20, method="MIL-STD-202 Method 106", **report),
            run("qualification.life", 12, 0, hours=2000, temperature_c=125, voltage_v=100, method="MIL-STD-202 Method 108", **report),
        ],
        "measurements": readings("qualification.moisture", units),
    }  # fmt: skip
    return Made(files, [lot])


def unruled_reports():
    """A laboratory that prints without rules, and has a page for each read point."""
    head = "<p>Device: EX0402C330J250<br>Manufacturer's Lot: 2609-113<br>LDC: 2609</p>"
    certificate = f"""<h1>Example Microwave Ceramics</h1><h2>C of C</h2>
    {
        table('''
    Customer|Example Satellites
    Purchase Order #|S-20417
    Our Part Number|EX0402C330J250
    Lot Code|2609-113
    Quantity Shipped|2,500 ea
    Dielectric|NP0
    Value|33 pF ±5%
    WVDC|25
    Chip Size|0402
    Terminations|Au over Ni''')
    }<p>Authorized signature on file.</p>"""
    units = [(n, 33 + n / 10, 0.02, 900 + n, 33.1 + n / 10, 0.03, 800 + n) for n in range(1, 6)]

    def page(title, start):
        rows = "\n".join(f"{u[0]}|{u[start]:.1f}|{u[start + 1]}|{u[start + 2]}" for u in units)
        return (
            f"<h1>{title}</h1>{head}{table('Serial #|Cp (pF)|DF (%)|IR (Gohm)' + chr(10) + rows)}"
        )

    laboratory = f"""<h1>Lot Qualification Report</h1>{head}
    {
        table('''
    Test|Conditions|Quantity|Accepted|Rejected
    Solderability|245°C|4|4|0
    Life test|1000 hrs, 125°C, 50 V|5|5|0''')
    }
    {page("Life Test: Initial Electrical Data", 1)}{page("Life Test: Final Electrical Data", 4)}
    <h1>DPA Summary</h1>{head}<p>DPA Report No: 26-1180<br>Performed per: MIL-STD-1580</p>
    {
        table('''
    Sample No.|Dielectric Thk. (mils)|Cover Layer (mils)|Side Margin (mils)|Voids|Pass/Fail
    1|0.50|3.0|2.5|None|Pass
    2|0.50|3.5|2.0|None|Pass
    3|0.50|3.2|2.4|None|Pass''')
    }"""
    plain = "td {padding-right: 18pt} table {margin: 10pt 0; width: auto} h1 {break-before: page}"
    lot = {
        "part": {"part_number": "EX0402C330J250", "dielectric": "C0G", "capacitance_pf": 33, "tolerance_percent": 5, "rated_voltage_v": 25, "chip_size": "0402", "termination": "gold", "termination_barrier": "nickel"},
        "lot": {"lot_id": "2609-113", "date_code": "2609", "quantity": 2500, "purchase_order": "S-20417"},
        "construction": {"dielectric_thickness_um": 12.7, "cover_thickness_um": 76.2, "side_margin_um": 50.8, "void_percent": 0},
        "inspections": [
            run("qualification.solderability", 4, 0, temperature_c=245),
            run("qualification.life", 5, 0, hours=1000, temperature_c=125, voltage_v=50),
            run("qualification.dpa", 3, 0, report="26-1180", method="MIL-STD-1580"),
        ],
        "measurements": readings("qualification.life", [(u, round(c, 1), d, i, round(c2, 1), d2, i2) for u, c, d, i, c2, d2, i2 in units]),
    }  # fmt: skip
    return Made(
        {"cert.pdf": pdf_of(certificate, plain), "report.pdf": pdf_of(laboratory, plain)}, [lot]
    )


def two_parts():
    """One certificate ships two parts. The instruments' own exports name only their lot."""
    certificate = """
    Example Space Passives GmbH
    Certificate of Conformity No. 26/0412
    Order No.:|4400-118||Date:|14.05.2026
    Manufacturer:|Example Space Passives GmbH

    Pos.|Type|Lot|Date code|Delivered quantity
    10|EX0805X104K500|A26031|2611|1.500 pcs
    20|EX1206X105K250|A26047|2613|800

    We hereby confirm that the goods conform to the order."""

    def tests(part, lot, rating, tested, failed):
        return f"""
        Lot acceptance: Group A
        Type:|{part}|Rated voltage:|{rating} V
        Lot:|{lot}

        Test|Conditions|Tested|Failed
        Voltage conditioning|168 h; 125 °C; 2 x UR|{tested}|{failed}
        Insulation resistance|UR|{tested - failed}|0"""

    def fluorescence(lot, *leads):
        rows = "\n".join(
            f"{n}|{6 + n / 10:.1f}|{100 - lead:.1f}|{lead:.1f}" for n, lead in enumerate(leads, 1)
        )
        return f"Product:|SnPb/Ni/Cu\nLot:|{lot}\n\nn|SnPb [µm]|Sn [%]|Pb [%]\n{rows}\n\nMean|6.2|90.0|10.0\nStandard deviation|0.1|0.4|0.4".replace(
            ".", ","
        )

    files = {
        "CoC 26-0412.xlsx": workbook({"Tabelle1": certificate}),
        "Group A.xlsx": workbook({"Pos 10": tests("EX0805X104K500", "A26031", 50, 1600, 4), "Pos 20": tests("EX1206X105K250", "A26047", 25, 850, 2)}),
        "XRF/0001.csv": text_file(fluorescence("A26031", 9.8, 10.3, 9.6), ";", "cp1252"),
        "XRF/0002.csv": text_file(fluorescence("A26047", 11.0, 10.4, 10.9), ";", "cp1252"),
    }  # fmt: skip

    def lot(part, number, code, quantity, rating, tested, failed, lead):
        return {
            "part": {"manufacturer": "Example Space Passives GmbH", "part_number": part, "rated_voltage_v": rating, "lead_percent": lead},
            "lot": {"lot_id": number, "date_code": code, "quantity": quantity, "purchase_order": "4400-118"},
            "inspections": [
                run("group-a.voltage-conditioning", tested, failed, hours=168, temperature_c=125, voltage_v=2 * rating),
                run("group-a.insulation-resistance", tested - failed, 0, voltage_v=rating),
            ],
        }  # fmt: skip

    return Made(files, [lot("EX0805X104K500", "A26031", "2611", 1500, 50, 1600, 4, 9.6), lot("EX1206X105K250", "A26047", "2613", 800, 25, 850, 2, 10.4)])  # fmt: skip


def binder():
    """A test house's binder: a cover, a distributor's certificate, and worksheets."""
    certificate = """<h1>Example Distribution - Packing Slip and Certificate of Compliance</h1>
    <table><tr><td>Customer PO<br>PO-55120</td><td>Manufacturer<br>Example Ceramics</td><td>Ship Via<br>Air</td></tr>
    <tr><td>Mfg Part Number<br>EX1812X225K101</td><td>Lot Number<br>K7731-02</td><td>Date Code<br>2552</td></tr>
    <tr><td>Qty Ordered<br>300</td><td>Qty Shipped<br>300</td><td>Country of Origin<br>MX</td></tr></table>
    <p>Item description: CAP CER 2.2UF 100V X7R 1812</p>"""
    head = (
        "Customer:|Example Satellites||Job #:|TH-9921\nP/N:|EX1812X225K101||Lot/DC:|K7731-02 / 2552"
    )
    sheets = {
        "Cover": f"Example Test House\nUpscreening Data Package\n{head}\nQty Rec'd:|300||Qty Shipped:|262\nSpec:|EEE-INST-002 Level 2",
        "Screen": f"""Screening Attributes\n{head}\n\nSeq|Test|Conditions|In|Rej|Out|Date|Tech
10|Thermal Shock|-55/+125C, 5 cyc|300|0|300|2/17/2026|AB
20|Voltage Conditioning|125C, 200V, 96hr|300|1|299|2/23/2026|AB
30|DWV|250V|299|0|299|2/24/2026|CD""",
        "Qual": f"Qualification Attributes\n{head}\n\nTest|Conditions|In|Rej\nLife|125C, 200V, 1000hr|4|0\nHumidity Steady State Low Voltage|85C/85%RH, 1.3V, 240hr|3|0",
        "Life data": f"""{head}\n\n|Cap (uF)||DF (%)||IR (Mohm)\nS/N|Pre|Post|Pre|Post|Pre|Post|P/F
Lower limit|1.98||||450|135
Upper limit|2.42||2.5|3
11|2.21|2.15|1.1|1.2|2100|1800|P
12|2.18|2.13|1.2|1.2|2300|1900|P
13|2.25|2.2|1.1|1.3|1900|1700|P
14|2.2|2.14|1|1.1|2000|1600|P
Average|2.21|2.155|1.1|1.2|2075|1750""",
        "DPA": f"""Destructive Physical Analysis per MIL-STD-1580\n{head}\n\nS/N|External visual|Delaminations|Cracks|Voids|Disposition
21|Accept|None|None|None|Accept
22|Accept|None|None|None|Accept
23|Accept|None|None|None|Accept""",
        "XRF": f"Prohibited Materials Analysis\n{head}\n\nS/N|Location|Tin (Sn) %|Lead (Pb) %|Result\n21|Term 1|93.1|6.9|Pass\n21|Term 2|92.8|7.2|Pass\n22|Term 1|93.6|6.4|Pass",
    }  # fmt: skip
    units = [(11, 2210000, 1.1, 2.1, 2150000, 1.2, 1.8), (12, 2180000, 1.2, 2.3, 2130000, 1.2, 1.9), (13, 2250000, 1.1, 1.9, 2200000, 1.3, 1.7), (14, 2200000, 1, 2, 2140000, 1.1, 1.6)]  # fmt: skip
    lot = {
        "part": {"manufacturer": "Example Ceramics", "part_number": "EX1812X225K101", "dielectric": "X7R", "chip_size": "1812", "capacitance_pf": 2200000, "rated_voltage_v": 100, "tolerance_percent": 10, "max_dissipation_factor_percent": 2.5, "min_insulation_resistance_ohm": 450 * 10**6, "lead_percent": 6.4},
        "lot": {"lot_id": "K7731-02", "date_code": "2552", "quantity": 262, "purchase_order": "PO-55120"},
        "construction": {"void_percent": 0},
        "inspections": [
            run("group-a.thermal-shock", 300, 0, cycles=5, low_temperature_c=-55, temperature_c=125, date="2026-02-17", report="TH-9921"),
            run("group-a.voltage-conditioning", 300, 1, hours=96, temperature_c=125, voltage_v=200, date="2026-02-23", report="TH-9921"),
            run("group-a.dwv", 299, 0, voltage_v=250, date="2026-02-24", report="TH-9921"),
            run("qualification.life", 4, 0, hours=1000, temperature_c=125, voltage_v=200, max_dissipation_factor_percent=3, min_insulation_resistance_ohm=135 * 10**6, report="TH-9921"),
            run("qualification.low-voltage-humidity", 3, 0, hours=240, temperature_c=85, humidity_percent=85, voltage_v=1.3, report="TH-9921"),
            run("qualification.dpa", 3, 0, method="MIL-STD-1580", report="TH-9921"),
        ],
        "measurements": readings("qualification.life", units),
    }  # fmt: skip
    return Made({"slip.pdf": pdf_of(certificate, GRID), "TH-9921.xlsx": workbook(sheets)}, [lot])


PACKAGES = [
    single_pdf,
    two_lots,
    with_faults,
    one_workbook,
    letters,
    unruled_reports,
    two_parts,
    binder,
]


def _flat(lot):
    """Each value by its path. The readings of a unit count as one value."""
    found = {f"{section}.{name}": value for section in ("part", "lot", "construction") for name, value in lot.get(section, {}).items()}  # fmt: skip
    seen = []
    for entry in sorted(lot.get("inspections", ()), key=lambda entry: entry.get("failures") or 0):
        if entry.get("lot_id") == lot["lot"]["lot_id"]:
            entry = {name: value for name, value in entry.items() if name != "lot_id"}
        key = (entry["test"], entry.get("lot_id"), entry.get("part_number"))
        seen.append(key)
        path = f"{'/'.join(filter(None, key))}[{seen.count(key)}]"
        found |= {
            f"{path}.{name}": value
            for name, value in entry.items()
            if name not in ("source", "remarks")
        }
    return {path: _plain(value) for path, value in found.items()}


def _plain(value):
    if isinstance(value, datetime.date):
        return value.isoformat()
    return Decimal(str(value)) if type(value) in (int, float) else value


def _readings(lot):
    rows = (
        {name: _plain(value) for name, value in row.items()} for row in lot.get("measurements", ())
    )
    return {(row["test"], row["unit"], row.get("when")): row for row in rows}


def score(drafts, lots):
    """How many values are stated, those that were missed, and those that are wrong.

    All of a lot's readings count as one value, so that they do not outweigh the rest.
    """
    found = {draft.submission.lot.lot_id: as_document(draft.submission) for draft in drafts}
    wanted = {lot["lot"]["lot_id"]: lot for lot in lots}
    stated, missed, wrong = (
        0,
        [],
        [f"a draft of lot {number}" for number in found.keys() - wanted.keys()],
    )
    for number, lot in wanted.items():
        right, read = _flat(lot), _flat(found.get(number, {}))
        stated += len(right) + bool(lot.get("measurements"))
        missed += [f"{number} {path}" for path in right if path not in read]
        wrong += [
            f"{number} {path}: {value}" for path, value in read.items() if right.get(path) != value
        ]
        right, read = _readings(lot), _readings(found.get(number, {}))
        missed += (
            [f"{number} measurements"]
            if any(read.get(key) != row for key, row in right.items())
            else []
        )
        wrong += [
            f"{number} {row}"
            for key, row in read.items()
            if not row.items() <= right.get(key, {}).items()
        ][:1]
    return stated, missed, wrong
