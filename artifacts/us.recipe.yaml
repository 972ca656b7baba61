# The recipe of the bundled artifact:
#   popsim artifact build artifacts/us.recipe.yaml --data FOLDER -o artifacts/us
# Every path is relative to the data folder. docs/artifacts.md describes each source.
data_folder: ../../shared
base: none

sources:
  # Geography, names, vital rates, business and targets.

  # PUMS.
