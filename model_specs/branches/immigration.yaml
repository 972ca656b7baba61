# Low, middle and high immigration from 2025, each with four seeds:
#   popsim run projection --branches model_specs/branches/immigration.yaml -o out
random_seed_count: 4
branches:
  - immigration:
      multiplier: [0.375, 0.75, 1.125]
