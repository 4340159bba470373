# What only the buyer knows: where the part is used. The part and its uses are made up.
part:
  part_number: EX-0805-X7R-154-25-SNPB
applications:
  - {reference: C12, dc_voltage_v: 5, ripple_peak_v: 0.25, ambient_temperature_c: 70, self_heating_c: 2}
  - {reference: C31, dc_voltage_v: 12, ripple_peak_v: 0.5, ambient_temperature_c: 93, self_heating_c: 2}
