# A table as the manual prints it: ages down the side, and uses across the top.
- file: age_by_use.csv
  input: rating_tables
  values: {table_name: age_by_use}
  variables: {age_band: Age}
  across: {key: use, figure: value}
