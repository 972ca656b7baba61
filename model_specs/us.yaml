description: The most realistic model, with unions, kin and moves that have a cause.

# Every setting has its default here; `popsim spec show us` lists them.
components:
  popsim:
    - Households()
    - Population()
    - Guardians()
    - Mortality()
    - Fertility()
    - Unions()
    - GroupQuarters()
    - DomesticMigration()
    - FamilyMoves()
    - Immigration()
    - Emigration()
    - Employment()
    - Income()
    - Addresses()
    - Names()
    - Identifiers()
    - Tables()
    - Scenarios()
    - Alignment()
    - Clone()
    - Tracking()
    - DecennialCensusObserver()
    - HouseholdSurveyObserver("acs")
    - HouseholdSurveyObserver("cps")
    - WICObserver()
    - TaxObserver()
    - SocialSecurityObserver()
    - PopulationObserver()
    - EventObserver()

configuration:
  population:
    population_size: 100_000
  time:
    start: 2019-01-01
    end: 2041-05-01
    step_size: 28
