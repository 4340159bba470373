# Words that the readers know in a cell. Case does not matter.

unknown: [n/a, na, n.a., n.a, "-", "--", "---", –, —, "?", tbd, tbc, "null", unknown, not applicable,
  not available, not measured, not tested, tba, pending, to follow, missing, not given,
  not provided, not stated]
"yes": ["yes", y, "true", "1", pass, passed, passes, accept, accepted, acceptable, ok, okay, good,
  conform, conforms, conforming, conformant, complies, compliant, meets, satisfactory, approved, ✓, ✔, 合格,
  conformed, complied, comply, acc, meets requirements, meets spec, meets specification, within spec,
  within specification, within limits, in spec]
"no": ["no", n, "false", "0", fail, failed, fails, reject, rejected, ng, nok, no good, not ok,
  not pass, not passed, not accepted, not acceptable, unacceptable, nonconforming, non-conforming, does not conform,
  noncompliant, non-compliant, unsatisfactory, ✗, ✘, 不合格, rej, out of spec,
  out of specification, does not comply, does not meet]

# Counts. The last four say what a figure counts, in a cell or in a header such as Passed/Tested.
# Accept/Reject is left out: it heads a plan's two numbers as often as a result.
zero: [none, nil, zero, "no"]
counts_samples: [tested, test, samples, sample, size, ss, n, total, inspected, in]
counts_failures: [failures, failure, failed, fails, fail, rejects, reject, rejected, rej, defects,
  defect, defectives, defective, ng, f]
counts_passed: [passed, pass, passes, passing, accepted, good, ok, out]
counts_lots: [lots, lot]
counted_things: [pcs, pc, pieces, piece, units, unit, ea, parts, part, devices, qty, quantity,
  observed, found, noted, detected]

# Bounds.
at_least: [≥, ">=", "=>", ≧, ⩾, min, min., minimum, at least, or more, or greater, or higher,
  or longer, not less than, no less than]
at_most: [≤, "<=", "=<", ≦, ⩽, max, max., maximum, at most, up to, or less, or lower, not more than,
  no more than]
more_than: [">", more than, greater than, over, above]
less_than: [<, less than, under, below]

no_voltage: [none, no bias, no voltage, unbiased, no load]
# A part's rated voltage, as in 2 x rated.
rated_voltage: [rated voltage, rated dc voltage, rated volts, rated v, rated, rating, voltage rating,
  vr, v r, v rated, vrated, ur, rv, r.v., wv, w.v., wvdc, working voltage]

# What stands for no remark at all.
no_remark: [n/a, na, n.a., n.a, "-", "--", "---", –, —, "?", none, nil, "null", not applicable]
# The next three lists say which text release 0.2.0 kept, for the pack versions that still judge
# only that. Leave them as they are: all unused text is a remark now.
disclosures: [failed, failing, failure of, shorted, short circuit, short-circuit, open circuit, cracked,
  cracks, delaminat, replac, retest, re-test, rework, rescreen, re-screen, deviat, waive, similarity,
  anomal, nonconform, non-conform, out of spec, out of tol, scrapped, rejected, damaged, broke,
  burnt, burned, aborted, interrupted, stopped, suspended, substitut, not performed, not done,
  not complete, not finished, incomplete test, in progress, ongoing, still running, did not,
  were removed, was removed, were lost, excluded, concession, discrepan]
# In a printed plan, or the name of a method or a report, only these show a vendor's disclosure.
never_printed: [failed, replaced, retested, reworked, shorted, similarity, not performed, not done,
  not run, in progress]
# Any text on a sheet, or after a label, with one of these names is a remark.
remark_labels: [note, notes, remark, remarks, comment, comments, observation, observations, nb, n.b.]
# In a cell that no reader used, these are a doubt; and so is any No under one of the `outcomes`.
bad_outcomes: [fail, failed, reject, rejected, ng, nok, nonconforming]
outcomes: [result, results, verdict, outcome, judgement, judgment, disposition, status, accepted,
  conforms]
like_outcomes: [ok, pass, passed]
# So is a count under these, as under `counts_failures`, unless the header is one of `criteria`.
like_failures: [nok, nonconforming, out of, oos, bad, lost, shorts, opens, fallout, scrap, scrapped,
  cracked, actual, ausfälle, défaillances, fallos]
criteria: [allowed, allowable, permitted, max, maximum, limit, criteria, criterion, rate]
# A page header with no other words, and a date's format with no others, say nothing.
page_numbering: [page, of, seite, von, sur, de, página, pagina, di, van, sheet, p, ページ, 第, 页, 共]
date_words: [d, h, m, s, t, z, r, г, de, del, of, at, am, pm, st, nd, rd, th, hr, hrs, hours, min, sec,
  uhr, utc, gmt]
# Clauses that the forms of release 0.1.0 printed under Plan, and that are worded otherwise now.
earlier_plans:
  - 80 samples, failures at most 1
  - 80 samples, failures at most 2
  - accepted stated as yes
  - before final metallization stated, and yes only if outer finish is tin-lead
  - every unit, with at least quantity offered left good, rejects removed and reported
  - every unit, with at least quantity offered left good, rejects reported
  - number of biased cycles at least 10
  - number of cycles at least 100
  - number of cycles at least 20
  - report stated
  - temperature at least highest rated temperature
  - voltage at least rated voltage
# What spreadsheets call a sheet that nobody has named.
new_sheet_names: [sheet, tabelle, feuil, feuille, hoja, foglio, blad, ark, planilha, folha, list, arkusz,
  лист, シート, 工作表]
# Columns that only number or sort the rows.
row_numbers: ["no", "#", item, item no, test no, seq, sequence, step, line, row, id, nr, pos, subgroup,
  sub-group]

# Tables of units.
before: [before, pre, initial, init, start, as received, pre-test, pretest, before test]
after: [after, post, final, end, post-test, posttest, after test]
open: [open, open circuit, o/c]
short: [short, shorted, short circuit, s/c]
# Rows that sum up the units above them, and columns that are worked out from others or are limits.
statistics: [min, minimum, max, maximum, mean, avg, average, median, σ, sigma, sd, std, stdev, stddev,
  standard, range, count, total, cpk, limit, limits, spec, specification, lsl, usl, upper, lower,
  requirement, nominal, worst]
# Of those rows, the ones that may give limits. Without a `limit` word they may be statistics.
upper_limit: [max, maximum, upper, usl]
lower_limit: [min, minimum, lower, lsl]
limit: [limit, limits, spec, specification, requirement, lsl, usl]
# Columns of a DPA in which None or No is the good answer.
defects: [delamination, delaminations, crack, cracks, voids, chips, chipouts, defects, anomalies]
changes: [δ, delta, change, drift, shift, dc/c]
# Where on one sample a figure was measured, as in Side margin, left.
positions: [left, right, top, bottom, upper, lower, l, r, a, b, min, max, avg, mean, average, minimum,
  maximum]

levels: [level, lvl, l, grade, quality level]
# Inch and metric codes of one size (TDK, MLCC US Catalog, version B11, 2011).
chip_sizes: [01005/0402, 0201/0603, 0402/1005, 0603/1608, 0805/2012, 1206/3216, 1210/3225, 1808/4520,
  1812/4532, 2220/5750, 3025/7563, 0204/0510, 0306/0816, 0508/1220, 0612/1632]

# Life tests: what became of a unit. Punctuation does not matter. A negation before a word for a
# failure means that the unit survived.
life_failed: [f, fail, failed, failure, failures, fails, exact, event, dead, died, broken, breakdown,
  fault, faults, short, shorted, ng, reject, rejected, tripped, trip]
life_failed_before: [left, left censored, lc]
life_failed_between: [interval, interval censored, ic]
life_survived: [ok, o k, okay, good, fine, intact, alive, none, nil, nff, pass, passed, survived,
  survive, survivor, surviving, survival, susp, suspended, suspension, censored, censor,
  right censored, working, still working, running, still running, functional, still functional,
  removed, withdrawn, end of test, runout, run out]
# These mean a survivor under a status, but may be the name of a failure mode.
life_survived_codes: [s, c, p, rc, right, run]
life_negations: ["no", not, non, un, didnt, didn t, did not, never]
# An interval with no start, or no end.
life_open_end: ["*", ".", inf, +inf, -inf, infinity, ∞, "-1"]

# Headers of a column that may give the unit of the readings beside it, such as Amp DC.
life_unit_of_measure: [unit, units, uom, unit of measure, reading unit, value unit, source unit]
# A logger's marks in place of a reading. SCPI's 9.9E37 is over range too.
life_over_range: [over, ovr, ol, o l, ovl, ovld, overload, overflow, oflo, ovf, ofl, over range,
  overrange, inf, infinity, ∞, +++, ++++, +++++, compliance]
life_under_range: [under, underflow, under range, underrange, udr, ufl]
life_open_circuit: [open, open circuit, no contact]
life_no_reading: [nan, "*", ".", skip, skipped, "off"]

# Words in the header of a column that is not used, which suggest that it decides the result.
life_like_status: [censor, cens, event, suspen, surviv, fail, status, state, dead, alive, delta]
life_like_count: [freq, count, qty, quant, weight, wt, number, num, units, pcs, pieces, parts, samples,
  tested, repl]
life_like_stress: [temp, volt, bias, stress, field, kv, v, humid, rh, °, deg, kelvin, celsius, load,
  pressure, oven, ripple, cond, level]
life_like_group: [subset, batch, lot]
life_like_interval: [start, lower, left, entry, trunc, inspect]
# Words in the header of a column that decides nothing. They give way to those above.
life_harmless: [row, index, obs, "no", part, operator, date, note, comment, remark, capacitance, cap,
  df, beta, eta, tau, pattern, doubling, i0, r2, squared, rank, order, run, unnamed]
# In a logger's table with a column for each unit, the columns that are not units.
life_not_a_unit: [remark, note, comment, date, time, stamp, index, row, scan, sweep, sample, record,
  reading no, step, cycle, count, event, status, alarm, total, sum, mean, average, avg, median, min,
  max, limit, threshold, supply, psu, ambient, room, temp, tc, oven, chamber, humid, rh, volt, bias,
  set, pressure, ref, furnace, heater, thermo, rtd, pt100, pt1000]
life_like_resistance: [ir, r, ri, riso, res, ohm, gohm, mohm]
