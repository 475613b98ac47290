models:
  - name: proposed_manual
    description: >-
      The pages of the manual, present beside proposed. One row for each present level of each rating variable.
      A policy that the new manual moves to another level stays under its present one.
      Every variable holds the whole book, so add up within one.
    config:
      meta:
        title: The proposed manual
        position: 105.2
        rows: [variable, level]
        order: place
        as_built: true
    data_tests:
      - onlevel.unique_key:
          name: proposed_manual_key
          arguments: {key: [filing, scenario, segment, coverage, variable, level]}
    columns:
      - {name: filing, data_type: string, description: '{{ doc("onlevel_filing") }}'}
      - {name: scenario, data_type: string, description: '{{ doc("onlevel_scenario") }}'}
      - {name: segment, data_type: string, description: '{{ doc("onlevel_segment") }}'}
      - {name: coverage, data_type: string, description: '{{ doc("onlevel_coverage") }}'}
      - {name: row_key, data_type: string, description: '{{ doc("onlevel_row_key") }}'}
      - {name: is_total, data_type: boolean, description: '{{ doc("onlevel_is_total") }}'}
      - name: variable
        description: The rating variable.
        data_type: string
        config:
          meta:
            heading: Variable
      - name: level
        description: The level of the rating variable.
        data_type: string
        config:
          meta:
            heading: Level
      - name: place
        description: The level's place in the manual.
        data_type: int
      - name: at_least
        description: The least value in the level, where it is a band.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: At least
            format: number
            formula: input.rating_factors.at_least
      - name: below
        description: The value at which the next band starts, where the level is a band.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Below
            format: number
            formula: input.rating_factors.below
      - name: present_relativity
        description: The relativity as the present manual has it.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Present relativity
            format: factor
            filed_places: 12
            formula: class_relativities.manual_relativity
      - name: proposed_relativity
        description: The relativity in the new manual. Null where that has no such level.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Proposed relativity
            format: factor
            filed_places: 12
            formula: class_relativities.selected_relativity
      - name: book_exposure
        description: The level's exposure in the book that is re-rated.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Exposure in the book
            format: exposure
            formula: rerun()
            note: From re-rating every policy of the book
      - name: current_premium
        description: The level's premium by the present manual.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Present premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: proposed_premium
        description: The level's premium by the new manual, after any cap or floor.
        data_type: decimal(24, 2)
        config:
          meta:
            heading: Proposed premium
            format: amount
            formula: rerun()
            note: From re-rating every policy of the book
      - name: rate_change
        description: The change in the level's premium, as a fraction.
        data_type: decimal(24, 6)
        config:
          meta:
            heading: Change
            format: change1
            formula: round(proposed_premium / current_premium - 1, 3)
