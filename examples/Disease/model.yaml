# dotnet build examples/Disease
# popsim run examples/Disease/model.yaml -o out
extends: us
plugins: [bin/Disease.dll]
components:
  examples:
    - Disease()
configuration:
  population: {population_size: 10_000}
  population_observer: {years: [2030]}
  disease: {onset: 0.03, relative_risk: 4}
