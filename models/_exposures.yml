exposures:
  - name: filing_documents
    label: The filing's documents
    type: application
    description: The PDF, workbook and web page that `onlevel report` draws from a finished build.
    owner: &owner {name: onlevel}
    # A host project knows its own readers.
    config: &own_project {enabled: "{{ (project_name == 'onlevel') | as_bool }}"}
    depends_on:
      - ref('onlevel', 'exhibit_cells')
      - ref('onlevel', 'indications')
      - ref('onlevel', 'selections')
      - ref('onlevel', 'findings')

  - name: review_dashboards
    label: The dashboards of a review
    type: dashboard
    description: The three queries of docs/marts.md, for the rate need, the experience and the territories.
    owner: *owner
    config: *own_project
    depends_on:
      - ref('onlevel', 'dim_reviews')
      - ref('onlevel', 'dim_coverages')
      - ref('onlevel', 'fct_experience')
      - ref('onlevel', 'indications')
      - ref('onlevel', 'territory_experience_exhibit')
