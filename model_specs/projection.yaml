# After the LSD-USA microsimulation model (Bélanger and others, 2019), with households kept.
extends: us
description: Education, language, work, religion, literacy and immigrant generation, projected to 2065.

components:
  popsim:
    - ImmigrantOrigins()
    - Education()
    - HomeLanguage()
    - EnglishProficiency()
    - LaborForce()
    - Religion()
    - Literacy()
    - RaceTransmission()
    - FertilityDifferentials()
    - HealthyImmigrants()
    - ForeignBornEmigration()
    - RegionalMobility()
remove_components: [Emigration]

configuration:
  time:
    end: 2065-07-01
  population_observer:
    years: [2019, 2024, 2045, 2065]

  # Turn any of these on to get its datasets too.
  census_observer: {enabled: false}
  acs_observer: {enabled: false}
  cps_observer: {enabled: false}
  wic_observer: {enabled: false}
  tax_observer: {enabled: false}
  ssa_observer: {enabled: false}
  event_observer: {enabled: false}

  # Immigration to 2024 is observed, so changes to its volume and mix start after that.
  # ForeignBornEmigration removes fewer people than the artifact's totals do, so three quarters of the
  # gross inflow gives about the forecast net migration.
  immigration:
    from_year: 2025
    multiplier: 0.75

  # Places that are not named here are in their census division.
  regional_mobility:
    regions:
      California: [CA]
      Los Angeles County: [CA 3701-3769]
      Florida: [FL]
      Texas: [TX]
      New York City: [NY 3701-4114]

  # To table one cohort alone, set born or arrived to its first and last year, as in [1990, 1999].
  cohort_only:
    born: []
    arrived: []

  tables:
    education:
      description: Highest degree at 25 to 54
      by: [year, education]
      where: {in_cohort: true, age: 25-54}
      measures:
        share: {type: share, of: education}
    home_language:
      description: Language at home, at 5 and over
      by: [year, home_language]
      where: {in_cohort: true, age: 5+}
      measures:
        share: {type: share, of: home_language}
    english_proficiency:
      description: Not proficient in English, at 5 and over
      by: [year]
      where: {in_cohort: true, age: 5+}
      measures:
        not_proficient: {type: share, where: {english_proficient: false}}
    labor_force:
      description: Labor force participation at 25 to 54
      by: [year, sex]
      where: {in_cohort: true, age: 25-54}
      measures:
        participation: {type: share, where: {in_labor_force: true}}
    religion:
      description: Religion at 18 and over
      by: [year, religion]
      where: {in_cohort: true, age: 18+}
      measures:
        share: {type: share, of: religion}
    literacy:
      description: Mean literacy score at 25 to 64
      by: [year, born_in_us]
      where: {in_cohort: true, age: 25-64}
      measures:
        literacy: {type: mean, of: literacy}
    generation:
      description: Immigrant generation
      by: [year, generation]
      where: {in_cohort: true}
      measures:
        share: {type: share, of: generation}
    birthplace:
      description: Birthplace of the foreign-born
      by: [year, birthplace]
      where: {in_cohort: true, born_in_us: false}
      measures:
        share: {type: share, of: birthplace}
    age_at_immigration:
      description: Mean age at immigration of the foreign-born
      by: [year]
      where: {in_cohort: true, born_in_us: false}
      measures:
        age_at_immigration: {type: mean, of: age_at_immigration}
    region:
      description: Region of residence
      by: [year, region]
      where: {in_cohort: true}
      measures:
        share: {type: share, of: region}
