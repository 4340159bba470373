"""The guideline's figures and our thresholds, from rules/life.yaml."""

from dataclasses import dataclass
from functools import cache

import yaml

from checker.common.resources import RULES


@dataclass(frozen=True)
class LeakageSettings:
    limit_ua: float
    least_readings: int
    trend_from: float
    trend_to: float
    departure_ratio: float
    departure_sigmas: float
    sudden_share: float
    growth_sigmas: float
    coarse_share: float
    open_circuit_ratio: float
    charging_share: float
    charging_hours: float
    rise_ratio: float
    steady_share: float


@dataclass(frozen=True)
class AssumedUnits:
    hottest_c: float
    least_current_ua: float


@dataclass(frozen=True)
class Cautions:
    few_failures: int
    significance: float
    rejection: float
    early_significance: float
    early_explained: float
    early_share: float
    decisive_aic: float
    longest_reach: float
    doubtful_reach: float
    doubtful_accelerated_reach: float
    lot_share: float


@dataclass(frozen=True)
class OneLevel:
    temperature_c: float
    voltage_share: float


@dataclass(frozen=True)
class Inspections:
    negligible_shift: float
    most_shift: float


@dataclass(frozen=True)
class Settings:
    levels: dict[str, float]
    rate_confidence: float
    assumed_units: AssumedUnits
    leakage: LeakageSettings
    cautions: Cautions
    one_level: OneLevel
    inspections: Inspections


@cache
def settings() -> Settings:
    found = yaml.safe_load((RULES / "life.yaml").read_text(encoding="utf-8"))
    return Settings(
        levels=found["levels"],
        rate_confidence=found["rate_confidence"],
        assumed_units=AssumedUnits(**found["assumed_units"]),
        leakage=LeakageSettings(**found["leakage"]),
        cautions=Cautions(**found["cautions"]),
        one_level=OneLevel(**found["one_level"]),
        inspections=Inspections(**found["inspections"]),
    )
