description: IHME's concept model, with its simplifications set as parameter values.
extends: us

configuration:
  households:
    follow_kin_links: false
    keep_families_together: false
  donors:
    group_quarters_share: 0.03
    swap_within_state: false
    link_kin_across_households: false
  guardians:
    student_same_state_share: 0
  fertility:
    twin_probability: 0.04
    use_relative_risks: false
    father_race_probability: 0

  # Nobody starts or ends a union.
  unions:
    marriage_multiplier: 0
    cohabitation_multiplier: 0
    divorce_multiplier: 0
    separation_rate: 0
    separated_divorce_rate: 0

  # The four move types take the place of moves with a cause, and of stays that end.
  domestic_migration:
    household_multiplier: 1
    lone_household_multiplier: 0
    new_household_multiplier: 1
    group_quarters_multiplier: 1
    join_multiplier: 1
  family_moves:
    multiplier: 0
  group_quarters:
    one_facility_per_type: true
    type_by_age: false
    entry_multiplier: 0
    exit_multiplier: 0

  international_migration:
    follow_yearly_totals: false
  emigration:
    return_rate: 0
  employment:
    by_age_and_sex: false
  employers:
    use_business_data: false
    local_hire_share: 0
    local_move_share: 0
    rename_rate: 0
    closure_rate: 0
  addresses:
    reuse_probability: 0
  names:
    inherit_surnames: false
    alike_twins_probability: 0
  identifiers:
    ssn_gain_rate: 0
    state_area_numbers: false
  tax_observer:
    filing_rule: flat
  ssa_observer:
    name_changes: false
