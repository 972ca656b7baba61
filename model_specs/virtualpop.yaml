# After Frans Willekens, "Validation of the simulation" (VirtualPop, 2024).
description: Newborns and two generations of their descendants, followed to death under the US rates of 2021.
components:
  popsim:
    - Cohort()
    - Tables()
    - Scenarios()
    - Alignment()
    - Clone()
    - Tracking()
configuration:
  # The third generation is born by 2133, and nobody lives past 125.
  time: {start: 2021-01-01, end: 2260-01-01}
  population: {population_size: 100_000}
  cohort: {rates: period2021, generations: 3, mortality: true}
  default_tables: {enabled: false}
  tracking: {sample: 10}
