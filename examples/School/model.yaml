# dotnet build examples/School
# popsim run examples/School/model.yaml -o out
extends: us
plugins: [bin/School.dll]
components:
  examples:
    - SchoolEnrolment()
configuration:
  population: {population_size: 10_000}
  time: {end: 2025-01-01}
