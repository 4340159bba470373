"""How far a forecast can be trusted, and why."""

from dataclasses import dataclass, field, replace

from checker.common.formatting import counted, number
from checker.life.cautions import ALL_MODES, Subject, has_wrong_sign
from checker.life.settings import settings
from checker.life.statistics.stress import Condition
from checker.life.study.forecast import lots_differ
from checker.life.study.results import Basis, Forecast, Mission, Model, Study

NONE = "None. These data give no life at use."
LOW = "Low. Take the figures as a rough guide only."
FAIR = "Fair. The bounds hold only if the same failure modes govern beyond the test."
GOOD = "Good, for parts like these, under these stresses."


@dataclass
class Reasons:
    """`doubts` make the trust low, `limits` keep it from being good, and `grounds` support it."""

    doubts: list[str] = field(default_factory=list)
    limits: list[str] = field(default_factory=list)
    grounds: list[str] = field(default_factory=list)

    @property
    def trust(self) -> str:
        return LOW if self.doubts else FAIR if self.limits else GOOD

    @property
    def all(self) -> list[str]:
        return list(dict.fromkeys([*self.doubts, *self.limits, *self.grounds]))


def reasons_for(study: Study, forecast: Forecast, mission: Mission | None) -> Reasons:
    reasons, cautions = Reasons(), settings().cautions
    whole = Subject(lot=forecast.lot)
    tested = [c for c in study.every_cell if replace(c.subject, condition=Condition()) == whole]
    for basis in forecast.bases:
        _weigh(study, basis, reasons)
    if lots_differ(study):
        weakest = f", and {forecast.lot} is the weakest" if forecast.lot else ""
        (reasons.limits if weakest else reasons.doubts).append(f"the lots differ{weakest}")
    if early := sum(e.count for e in study.early_failures if forecast.lot in (None, e.subject.lot)):
        fate = " left out" if study.options.suspend_early else ""
        reasons.doubts.append(f"{counted(early, 'early failure')}{fate}, a sign of defects")
    if mission and mission.is_worse_if_lognormal:
        reasons.doubts.append("a lognormal life would be worse than the bound")
    longest = max(float(cell.sample.time.max()) for cell in tested)
    reach = max(forecast.median.estimate, mission.time if mission else 0) / longest
    if reach > cautions.longest_reach:
        times = number(float(f"{reach:.2g}"))
        is_accelerated = all(basis.model for basis in forecast.bases)
        most = cautions.doubtful_accelerated_reach if is_accelerated else cautions.doubtful_reach
        found = reasons.doubts if reach > most else reasons.limits
        found.append(f"it reaches {times} times the longest time on test")
    elif reach > 1:
        reasons.limits.append("it reaches beyond the longest time on test")
    if mission and 0 < mission.one_part.estimate * sum(c.sample.units for c in tested) < 1:
        reasons.limits.append("the chance of failure is less than one unit of the sample")
    return reasons


def _weigh(study: Study, basis: Basis, reasons: Reasons) -> None:
    cautions = settings().cautions
    whose = "" if basis.subject.mode == ALL_MODES else f" of mode {basis.subject.mode}"
    if basis.model:
        failures = sum(sample.failures for sample in basis.model.fit.samples.values())
        terms = basis.model.fit.terms
        enough = cautions.few_failures * (1 + terms.has_temperature + terms.has_voltage)
        _weigh_model(study, basis.model, whose, reasons)
    else:
        failures = next(c for c in study.cells if c.subject == basis.subject).sample.failures
        enough = cautions.few_failures
        reasons.grounds.append("life was measured at this condition, with no acceleration model")
    if failures < enough:
        reasons.doubts.append(f"only {counted(failures, 'failure')}{whose}")


def _weigh_model(study: Study, model: Model, whose: str, reasons: Reasons) -> None:
    name, test = f"the {model.name} model{whose}", model.fit.lack_of_fit
    significance = settings().cautions.significance
    verified = any(
        check.measured and replace(check.subject, condition=Condition()) == model.subject
        for check in study.verifications
    )
    if has_wrong_sign(model.fit):
        reasons.doubts.append(f"{name} makes life grow with stress")
    if any(
        each.between == "conditions" and each.subject == model.subject
        for each in study.comparisons
        if each.test.p < settings().cautions.rejection
    ):
        reasons.doubts.append(f"the slope{whose} differs between conditions")
    if test is None and not verified:
        reasons.doubts.append(f"{name} cannot be tested on these conditions")
    elif test and test.p < significance:
        reasons.limits.append(f"{name} barely fits (p = {test.p:.2g})")
    else:
        passed = [f"fits (p = {test.p:.2g})"] if test else []
        passed += ["passes its verification"] * verified
        reasons.grounds.append(f"{name} {' and '.join(passed)}")
    for other in study.models:
        if other.subject == model.subject and not other.refutation:
            own, rival = (m.at_use.eta if m.at_use else None for m in (model, other))
            if own and rival and own.lower and rival.estimate < own.lower:
                times = number(float(f"{own.estimate / rival.estimate:.2g}"))
                reasons.limits.insert(
                    0, f"the {other.name} model{whose}, less likely, gives 1/{times} of the life"
                )
    use = study.options.use
    for stress, tested in (
        (use.temperature_c, model.fit.terms.temperatures),
        (use.voltage_v, model.fit.terms.voltages),
    ):
        known = [value for value in tested if value is not None]
        if stress is not None and known and not min(known) <= stress <= max(known):
            reasons.limits.append("the use lies outside the stresses tested")
