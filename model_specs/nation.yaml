description: The whole US population, with the decennial census as its only dataset.
extends: us
configuration:
  population:
    population_size: 330_000_000
  acs_observer: {enabled: false}
  cps_observer: {enabled: false}
  wic_observer: {enabled: false}
  tax_observer: {enabled: false}
  ssa_observer: {enabled: false}
  event_observer: {enabled: false}
  population_observer: {years: []}
  # The last state of every shard would take tens of gigabytes.
  checkpoints: {keep_final: false}
