# What holds for a pack that does not say. Packs that were written before these keys existed rely
# on it, so a value here never changes.
levels: [1, 2, 3]
certificate:
  stages: [selection, in-process, qualification, group-a, group-b]
roles:
  derating_stage: derating
  voltage_rule: derating.voltage
  max_voltage: max_working_voltage_v
  structure_rule: selection.structure-parameter
  structure_value: structure_parameter
  burn_in_test: group-a.voltage-conditioning
  life_test: qualification.life
