"""Which words flag a remark. The texts are made up."""

import pytest

from checker.lots.remarks.flags import is_flagged, latest_flags


@pytest.mark.parametrize(
    "text",
    [
        "Overall result: FAIL",
        "Judgement: NG",
        "Disposition: Rejected",
        "LOT QUARANTINED",
        "Two were replaced",
        "retest after 3 failures",
        "Test not completed",
        "122 of 125 passed",
        "No further failures",
        "Lead free solderability failed",
        "No cracks, but one short",
        "Ergebnis: nicht bestanden",
        "Résultat : non conforme",
        "判定：不合格",
        "Партия не соответствует ТУ",
        "ＦＡＩＬ",
        "fai\xadled",
        "Status: HOLD",
        "Failure mode: open",
        "Acceptance criteria: not met",
        "Criteria: FAIL",
        "Failure criteria: a short\nResult: one short",
        "Report withdrawn",
        "Rated voltage not applied",
        "3 Ausfälle",
        "Failed samples: 2",
        "Failed samples: 0.5 %",
        "Failures after retest: 0",
        "Retest failures: none",
        "Life aborted N/A",
        "Test complete: No",
        "Rework done: no. Two units cracked",
        "Deviations: N/A except life",
    ],
)
def test_words_of_trouble_are_flagged(text):
    assert is_flagged(text)


@pytest.mark.parametrize(
    "text",
    [
        "This report shall not be reproduced except in full.",
        "Measurement uncertainty was estimated at 2 %",
        "The duration exceeded the plan's",
        "Deviations: None",
        "Deviations / waivers: none",
        "Deviations / waivers None",
        "No cracks, failures or retests",
        "Free of cracks and delamination",
        "Failure criteria per datasheet",
        "0 of 125 failed",
        "Standard deviation 0.4 nF",
        "Keine Ausfälle, Prüfung bestanden",
        "外观无不良",
        "Failed samples: 0 pcs",
        "Failure mode",
        "Failure criteria: ΔC > 15 %, short or crack",
        "NCR: N/A. Deviations/Waivers: N/A",
        "Counterfeit parts None",
        "Retest required: No",
        "Failure analysis: not required",
        "P = pass, F = fail",
        "This report supersedes and replaces all previous versions.",
        "Liability is limited to replacement of defective product.",
        "If you received it in error, do not use, copy or disclose it.",
    ],
)
def test_words_that_are_usually_harmless_are_not(text):
    assert not is_flagged(text)


@pytest.mark.parametrize(
    ("text", "declared", "reason"),
    [
        ("One reject removed", 1, ""),
        ("One reject removed", 0, "it says 'reject'"),
        ("1 unit failed", 1, ""),
        ("2 units failed", 1, "it counts 2 failed, against 1 declared"),
        ("One reject passed on retest", 1, "it says 'retest'"),
    ],
)
def test_a_test_may_speak_of_the_failures_that_it_declares(text, declared, reason):
    assert latest_flags().reason(text, declared) == reason
