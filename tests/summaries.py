"""Made-up test summaries in many layouts, each with the entries that it must give.

The wording follows the styles of makers and laboratories. No result here is real.
"""

# ruff: noqa: E501
import csv
import html
import io
import random
from dataclasses import dataclass
from decimal import Decimal

FIELDS = {
    "h": "hours",
    "n": "cycles",
    "biased": "biased_cycles",
    "t": "temperature_c",
    "low": "low_temperature_c",
    "rh": "humidity_percent",
    "v": "voltage_v",
}
COMPARED = ("samples", "failures", *FIELDS.values())


def row(name, kind, conditions="", **figures):
    return name, kind, conditions, {FIELDS[key]: value for key, value in figures.items()}


# All are of a part rated 50 V.
WORDINGS = {
    "automotive": [
        row("High Temperature Exposure (Storage)", "high-temperature-storage", "Keep at 150+/-3℃ for 1000+/-12h. Let sit for 24+/-2h at room temperature, then measure.", h=1000, t=150),
        row("Temperature Cycling", "temperature-cycling", "1000 cycles, -55+0/-3℃ to 125+3/-0℃, 15 min each", n=1000, low=-55, t=125),
        row("Destructive Physical Analysis", "dpa", "Per EIA-469"),
        row("Biased Humidity", "biased-humidity", "Rated voltage at 85+/-3℃ and 80 to 85% humidity for 1000+/-12h.", h=1000, t=85, rh=80, v=50),
        row("Operational Life", "life", "Apply 200% of the rated voltage for 1000+/-12h at 125+/-3℃. Pretreatment: 150+0/-10℃ for 1h.", h=1000, t=125, v=100),
        row("External Visual", "visual", "Microscope"),
        row("Resistance to Soldering Heat", "soldering-heat", "Preheat 150℃ for 60 s, immerse at 260+/-5℃ for 10+/-1 s", t=260),
        row("Board Flex", "board-flex", "2 mm, 60 s"),
    ],
    "wordy": [
        row("High Temperature Exposure", "high-temperature-storage", "MIL-STD-202\nMethod 108. 1000 hrs. at T=150°C. Unpowered. Measurement at 24±4 hours after test conclusion.", h=1000, t=150),
        row("Temperature Cycling", "temperature-cycling", "1000 Cycles (-55°C to +125°C). Measurement at 24±4 hours after test conclusion. 30 min dwell time at each extreme.", n=1000, low=-55, t=125),
        row("High Temperature Operating Life", "life", "Test conditions: 125°C at full rated voltage, 1000 hours. Number of lots and sample size as agreed.", h=1000, t=125, v=50),
        row("Resistance to Solvents", "solvents", "Test method and result\nper customer specification"),
    ],
    "european": [
        row("Endurance", "life", "2 000 h; 125 °C; 1,5 x Ur", h=2000, t=125, v=75),
        row("Damp heat with load", "biased-humidity", "56 days at 40 °C, 93 % RH, Ur applied", h=1344, t=40, rh=93, v=50),
        row("Rapid change of temperature", "temperature-cycling", "-55/+125 °C, 5 cycles; recovery 24 h", n=5, low=-55, t=125),
        row("Adhesion", "terminal-strength", "5 N for 10 s"),
        row("Voltage proof", "dwv", "2.5 Ur for 1 min", v=125),
        row("Solderability", "solderability", "Ageing 4 h at 155 °C; bath 235 °C, 2 s", t=235),
        row("Salt mist", "salt-mist", "5 % NaCl"),
    ],
    "asian": [
        row("Moisture Resistance", "biased-humidity", "With rated voltage\n40±2℃, 90~95%RH, 500+12/-0hrs", h=500, t=40, rh=90, v=50),
        row("High Temperature Resistance", "life", "With 150% of the rated voltage\n125±3℃, 1,000+48/-0hrs", h=1000, t=125, v=75),
        row("T.C.", "temperature-cycling", "-55℃ ~ 125℃, 100 cycles", n=100, low=-55, t=125),
        row("Bending Strength", "board-flex", "1 mm at 1.0 mm/sec"),
        row("Vibration Test", "vibration", "10 Hz to 55 Hz\n2 hours × 3 directions"),
        row("Solderability", "solderability", "245±5℃, 3±0.3 sec\n(preheating: 80~120℃)", t=245),
    ],
    "laboratory": [
        row("Thermal Shock", "thermal-shock", "MIL-STD-202 Method 107, 100 cycles, -55°C to +125°C", n=100, low=-55, t=125),
        row("Voltage Conditioning", "voltage-conditioning", "168 hrs @ 125C, 100 VDC", h=168, t=125, v=100),
        row("DWV", "dwv", "125 Vdc, 5 s", v=125),
        row("Life Test", "life", "4000 hours, +125°C, 2xVr", h=4000, t=125, v=100),
        row("Humidity, Steady State, Low Voltage", "low-voltage-humidity", "85°C/85% RH, 1.3 V, 240 h", h=240, t=85, rh=85, v=Decimal("1.3")),
        row("Terminal Strength", "terminal-strength", "1.8 kg, 60 s"),
        row("DPA", "dpa", ""),
    ],
}  # fmt: skip

# The header's rows, a row's cells from its samples and failures, and each entry's counts.
COUNTS = {
    "apart": ([["Sample Size", "Number of Failures"]], lambda n, f: ([n, f], [(n, f)])),
    "pair": ([["Result (Fail/Tested)", "Judgement"]], lambda n, f: ([f"{f}/{n}", "NG" if f else "OK"], [(n, f)])),
    "passed": ([["Passed/Tested"]], lambda n, f: ([f"{n - f}/{n}"], [(n, f)])),
    "three": ([["Tested", "Pass", "Fail"]], lambda n, f: ([n, n - f, f], [(n, f)])),
    "triple": ([["Lots/SS/Rej"]], lambda n, f: ([f"3/{3 * n}/{f}"], [(3 * n, f)])),
    "lots": ([["Lot 1", "Lot 2", "Lot 3"]], lambda n, f: ([f"0/{n}", f"{f}/{n}", f"0/{n}"], [(n, 0), (n, f), (n, 0)])),
    "plan": ([["Qty", "Accept No.", "Rejects", "Status"]], lambda n, f: ([f"{n} pcs", 1, f, "Pass"], [(n, f)])),
    "stacked": ([["Lots", "Results"]], lambda n, f: ([3, f"0/{n}\n0/{n}\n{f}/{n}"], [(n, 0), (n, 0), (n, f)])),
    "spanned": (
        [["Lot A2641", "", "Lot A2655", ""], ["Tested", "Failed", "Tested", "Failed"]],
        lambda n, f: ([n, 0, n, f], [(n, 0), (n, f)]),
    ),
}  # fmt: skip

_GRID = "td, th {border: 0.5pt solid}"
STYLES = {
    "grid": _GRID,
    "separate": f"{_GRID} table {{border-collapse: separate; border-spacing: 1px}}",
    "open-sides": f"{_GRID} tr :first-child {{border-left: 0}} tr :last-child {{border-right: 0}}",
    "across": "td, th {border-bottom: 0.5pt solid}",
    "down": "td, th {border: 0.5pt solid; border-width: 0 0.5pt} table, thead {border: 0.5pt solid}",
    "booktabs": "table {border: 1pt solid; border-width: 1pt 0} thead {border-bottom: 0.5pt solid}",
    "shaded": "th {background: #246; color: white} tbody tr:nth-child(even) td {background: #ddd}",
    "bare": "",
    "tight": "td, th {padding: 0 5pt}",
}
TITLES = ["Reliability Test Report", "Part number: EX0805X104K500", "Rated voltage: 50 V"]


@dataclass
class Summary:
    header: list[list[str]]
    rows: list[list[str]]
    expected: list[dict]


def summary(wording, counts, seed=0):
    chance = random.Random(seed)
    header, cells_of = COUNTS[counts]
    lead = ["No.", chance.choice(["Test Item", "Stress", "Test"]), "Test Conditions"]
    start = chance.choice([0, 1])
    rows, expected = [], []
    for index, (name, kind, conditions, figures) in enumerate(WORDINGS[wording], 1):
        cells, runs = cells_of(chance.choice([15, 30, 77]), chance.choice([0, 0, 1]))
        rows.append([str(cell) for cell in (index, name, conditions, *cells)][start:])
        expected += [{"kind": kind, "samples": n, "failures": f, **figures} for n, f in runs]
    leads = [lead, [""] * 3]
    return Summary([(a + b)[start:] for a, b in zip(leads, header, strict=False)], rows, expected)


def as_csv(made):
    text = io.StringIO()
    csv.writer(text).writerows([*([title] for title in TITLES), [], *made.header, *made.rows])
    return text.getvalue().encode()


def as_workbook(made):
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_numbers": True}) as book:
        sheet = book.add_worksheet("Results")
        cell = book.add_format({"text_wrap": True, "border": 1})
        sheet.set_column(1, 3, 28)
        sheet.fit_to_pages(1, 0)
        for index, title in enumerate(TITLES):
            sheet.write(index, 1, title)
        for index, cells in enumerate([*made.header, *made.rows], len(TITLES) + 1):
            sheet.write_row(index, 1, cells, cell)
    return stream.getvalue()


def table_html(header, rows, *, repeats=True):
    def cell(tag, text, spans=""):
        return f"<{tag}{spans}>{html.escape(text).replace(chr(10), '<br>')}</{tag}>"

    top, *lower = header
    heads = ["".join(cell("th", text) for text in top)]
    if lower:
        spans = [" colspan=2" if below else " rowspan=2" for below in lower[0]]
        heads = ["".join(cell("th", t, s) for t, s in zip(top, spans, strict=True) if t)]
        heads.append("".join(cell("th", text) for text in lower[0] if text))
    head = "".join(f"<tr>{cells}" for cells in heads)
    body = "".join("<tr>" + "".join(cell("td", text) for text in cells) for cells in rows)
    once = "" if repeats else ' style="display: table-row-group"'
    return f"<table><thead{once}>{head}</thead><tbody>{body}</tbody></table>"


def pdf_of(body, style="", *, height=297, font="Liberation Sans"):
    from weasyprint import HTML

    css = (
        f"@page {{size: 210mm {height}mm; margin: 15mm;"
        ' @bottom-center {content: "Page " counter(page) " of " counter(pages); font-size: 7pt}}'
        f"body {{font: 9pt '{font}'}} table {{border-collapse: collapse; width: 100%}}"
        f"td, th {{padding: 2pt 5pt}} tr {{break-inside: avoid}} {style}"
    )
    return HTML(string=f"<style>{css}</style>{body}").write_pdf()


def as_pdf(made, style, seed=0):
    """The seed chooses the alignment, the font, and whether the table runs over a page."""
    chance = random.Random(seed)
    aligned = (
        f"td, th {{vertical-align: {chance.choice(['top', 'middle', 'bottom'])}}}"
        f"td {{text-align: {chance.choice(['left', 'left', 'center'])}}}"
        f"th {{text-align: {chance.choice(['left', 'center'])}}}"
    )
    titles = "".join(f"<p>{title}</p>" for title in TITLES)
    table = table_html(made.header, made.rows, repeats=chance.random() < 0.5)
    return pdf_of(
        f"{titles}{table}<p>Approved by: Quality Department</p>",
        aligned + STYLES[style],
        height=chance.choice([297, 90]),
        font=chance.choice(["Liberation Sans", "Liberation Serif", "DejaVu Sans"]),
    )


def score(entries, expected):
    """How many stated values were read, how many there are, and each wrong or missing one."""
    left = list(entries)
    right, stated, wrong, missed = 0, 0, [], []
    for wanted in expected:
        kind = wanted["kind"]
        entry = next((e for e in left if e["test"].partition(".")[2] == kind), None)
        left = [e for e in left if e is not entry]
        stated += len(wanted)
        if entry is None:
            missed.append(f"{kind}: no entry")
            continue
        right += 1
        for name in (*COMPARED, *({"lots"} & wanted.keys())):
            found, value = entry.get(name), wanted.get(name)
            right += value is not None and found == value
            if found != value:
                (missed if found is None else wrong).append(f"{kind}.{name}: {found} for {value}")
    # A row that is left unnamed or without counts misleads nobody.
    wrong += [f"{e['test']}: not in the summary" for e in left if "failures" in e and not e["test"].startswith("other.")]  # fmt: skip
    return right, stated, wrong, missed


def as_scan(pdf, dpi=200, skew=0.0, blur=0.6, turn=0, quality=60):
    """The pages of a PDF as a worn scanner would give them: grey pictures with noise."""
    import numpy as np
    import pypdfium2
    from PIL import Image, ImageFilter

    pages = []
    for page in pypdfium2.PdfDocument(pdf):
        image = page.render(dpi / 72).to_pil().convert("L")
        image = image.rotate(skew + turn, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
        pixels = np.asarray(image.filter(ImageFilter.GaussianBlur(blur))) * 0.88 + 20
        pixels += np.random.default_rng(dpi).normal(0, 5, pixels.shape)
        stream = io.BytesIO()
        Image.fromarray(pixels.clip(0, 255).astype("uint8")).save(stream, "JPEG", quality=quality)
        pages.append(Image.open(stream))
    return pages


def saved(pages, kind, **options):
    """Pictures as one PDF, TIFF, PNG or JPEG file."""
    stream = io.BytesIO()
    pages[0].save(stream, kind, save_all=len(pages) > 1, append_images=pages[1:], **options)
    return stream.getvalue()
