# Every rule that a finding can have. The checks and the reader take their severity from here.
# After an edit, run scripts/draw_rules.py, which draws the tables of docs/findings.md.
#
#   topic     Its section of that page.
#   severity  An error stops the build, a warning wants a look, and a note says what was assumed.
#   also      The lesser severity that the rule has in a milder case.
#   meaning   What it means for the result, and what to do.
models:
  - name: int_rules
    description: Every rule that a finding can have, with each severity that it can take.
    config:
      meta:
        rules:
          missing_input: {topic: files, severity: error, meaning:
            "No input has any rows, or the inputs name several filings and there is no `filings`. Name each file for its
            input, or run `onlevel map`."}
          unknown_file: {topic: files, severity: warning, meaning:
            "A file matches no input and is not read. The message suggests the nearest name. So too a file in a
            subfolder that lies beside ones that `sources.yml` describes, and a table named `claim_snapshots` that has
            at most one of that input's columns. Rename it or describe it."}
          unknown_sheet: {topic: files, severity: warning, meaning:
            "A sheet matches no input and is not read. The message suggests the nearest name."}
          two_sources: {topic: files, severity: error, meaning:
            "Two files or sheets are named for one input, or `sources.yml` reads the same rows twice. Keep one."}
          unsupported_format: {topic: files, severity: error, meaning:
            "An input is saved as Numbers or JSON, an xls is really text or a web page, or an archive does not hold one
            text table. Save it as xlsx, CSV or Parquet."}
          cannot_open: {topic: files, severity: error, meaning:
            "The system will not let the file be read, or it is not an ordinary file. Close the program that holds it,
            or check its permissions."}
          corrupt_file: {topic: files, severity: error, meaning:
            "The file is damaged, is not what its extension says, or is encrypted Parquet. Export it again. Past a
            million rows, damage inside a Parquet file shows as a failure of dbt instead."}
          encrypted_file: {topic: files, severity: error, meaning:
            "The workbook or zip has a password. Save a copy without one."}
          too_large: {topic: files, severity: error, meaning:
            "The file passes one of the [limits on size](files.md). The message says which."}
          empty_file: {topic: files, severity: error, meaning:
            "The file has nothing in it. Give it a header, or remove it."}
          bad_encoding: {topic: files, severity: error, meaning:
            "The text is in no known encoding, or in two. Save it as CSV UTF-8."}
          assumed_encoding: {topic: files, severity: warning, also: [note], meaning:
            "The text is not UTF-8, and is read as Windows-1252. It is a warning if the result looks odd, and otherwise
            a note. If the word that it quotes is wrong, save the file as CSV UTF-8."}
          bad_quotes: {topic: files, severity: error, meaning:
            "A quote is not closed, so later rows could be swallowed. Close it."}
          ragged_row: {topic: files, severity: error, meaning:
            "A row has too many cells, as after an unquoted `1,234`. Only that row is withheld. Put quotes around the
            cell."}
          short_row: {topic: files, severity: warning, meaning:
            "A row ends early, and its last columns are read as blank. Check that no cell is missing from its middle."}
          split_number: {topic: files, severity: warning, meaning:
            "An unquoted `1,082` seems to have spilt into the next column, such as `reason`, and is read as two cells.
            Write it without the comma."}
          error_cell: {topic: files, severity: error, meaning:
            "A cell shows `#N/A` or the like. Only that row is withheld. Mend the formula, or type the value."}
          uncomputed_formula: {topic: files, severity: error, meaning:
            "A formula has no stored result. Only that row is withheld. Open the workbook in Excel and save it."}
          merged_amount: {topic: files, severity: error, meaning:
            "An amount, count or exposure is merged over several rows, and would count twice. Only that row is withheld.
            Unmerge it."}

          no_header: {topic: headings, severity: error, meaning:
            "No row names the columns. Put one above the data."}
          missing_column: {topic: headings, severity: error, meaning:
            "No heading gives a required column, or a file leaves out a code of which other inputs name several. Add the
            column, or describe the file in `sources.yml`."}
          repeated_column: {topic: headings, severity: error, meaning:
            "Two columns have the same name. Keep one."}
          ambiguous_heading: {topic: headings, severity: error, also: [warning], meaning:
            "A heading, a row's label or a triangle's title has two meanings, so it is not read. It is only a warning if
            the column is not needed. Rename it, or say which it is in `sources.yml`."}
          misspelt_column: {topic: headings, severity: warning, meaning:
            "A column is ignored, but resembles one that the file lacks, or the ages or years across the top. Rename
            it."}
          unnamed_column: {topic: headings, severity: warning, meaning:
            "Values have no heading, and are ignored. Name the column, or clear it."}
          unknown_row: {topic: headings, severity: warning, meaning:
            "A row's label names no figure of the input, so the row is not read."}
          policy_year_heading: {topic: headings, severity: warning, meaning:
            "The years are headed as policy years. Give the assumption `year_basis` the value `policy`."}
          scaled_amounts: {topic: headings, severity: warning, meaning:
            "A title says `$000s`, `in millions` or the like, but the amounts are read as typed. Give `scale` in
            `sources.yml`."}
          increments_in_title: {topic: headings, severity: warning, meaning:
            "A triangle's title says incremental, but the amounts are read as cumulative. Give `incremental: true` in
            `sources.yml`."}
          period_heading: {topic: headings, severity: warning, meaning:
            "`sources.yml` takes an amount to date from a heading that says it is for a period, such as `Paid in month`,
            `YTD` or `Incremental`. It is used as the amount to date. Name another column, or add the earlier amounts."}
          heading_unit: {topic: headings, severity: warning, also: [note], meaning:
            "A heading's unit, such as `($000)`, is applied to its figures, with a note. It is a warning for `$M`, which
            is read as millions, and where a different `scale` is applied in its place."}
          unit_in_doubt: {topic: headings, severity: warning, meaning:
            "Every value under a heading in percent is below 0.25, or the workbook does not tell how a value up to 1 is
            shown. They are read as percentages, but may be fractions. If so, take the % out of the heading."}
          usual_heading: {topic: headings, severity: note, meaning:
            "Headings are read by their usual meaning. The message lists them."}
          layout_across: {topic: headings, severity: note, meaning:
            "The headings are read as ages, years or dates across the top. If that is wrong, describe the file in
            `sources.yml`."}
          lag_from_zero: {topic: headings, severity: note, meaning:
            "The lags across the top start at 0, which is read as 12 months."}
          code_assumed: {topic: headings, severity: note, meaning:
            "A file names no segment or coverage, so its rows take the only one that there is."}
          title_rows: {topic: headings, severity: note, meaning:
            "The lines above the header are taken as a title, and skipped."}
          repeated_header: {topic: headings, severity: note, meaning:
            "The header comes again among the rows, and is skipped."}
          extra_column: {topic: headings, severity: note, meaning:
            "A column is not part of the input, or only numbers the rows, and is ignored."}

          ambiguous_number: {topic: notation, severity: error, also: [warning], meaning:
            "A cell such as `1,035` may be a fraction or thousands, and no other cell settles it. Leave out the
            thousands marks, or write one fraction as `1,0350`. Money such as `100.000` is read as 100, with a warning."}
          mixed_decimal_marks: {topic: notation, severity: error, meaning:
            "Some cells of a file have a decimal comma, and others do not. Write them all one way."}
          decimal_comma: {topic: notation, severity: note, meaning:
            "Numbers are read with a decimal comma. The message names the cell that settled it."}
          ambiguous_date: {topic: notation, severity: error, meaning:
            "A cell such as `03/04/2024` has two readings, and no other date in the file settles it. Write it as
            `2024-04-03`."}
          mixed_date_orders: {topic: notation, severity: error, meaning:
            "Some dates of a file have the day first, and others the month. Write them all one way."}
          date_order: {topic: notation, severity: note, meaning:
            "Dates are read with the day, month or year first. The message names the cell that settled it."}
          two_digit_year: {topic: notation, severity: warning, meaning:
            "A year has two digits, so its century is assumed. If it is wrong, write years in full."}
          date_serial: {topic: notation, severity: warning, also: [note], meaning:
            "Numbers are read as a spreadsheet's dates, with a note. It is a warning if each could also spell a day, as
            41910 spells 4/19/10."}
          month_as_date: {topic: notation, severity: note, meaning:
            "A month stands for a date, and is read as its first or last day. The message says which."}
          date_as_year: {topic: notation, severity: note, meaning:
            "A date stands for a year, and is read as the year in which it falls."}
          expiry_month: {topic: notation, severity: warning, meaning:
            "Policies run from a month such as `2024-01` to `2024-12`, which is read as 11 months. If the last month is
            covered, give the month after it."}
          dates_in_utc: {topic: notation, severity: warning, meaning:
            "A Parquet timestamp has a time of day and no zone but UTC, so its date may be a day off. Export dates, or
            times in their own zone."}

          bad_sources: {topic: sources, severity: error, meaning:
            "There is a mistake on the line of `sources.yml` that is named: a key, file, sheet or heading that is not
            there, an expression that is not allowed, or a filter that keeps no row."}
          not_worked_out: {topic: sources, severity: error, also: [warning], meaning:
            "An expression of `sources.yml` fails for this row, as when it divides by zero or meets a word among numbers.
            It is a warning if it only gives or passes over a blank, or compares a number as text."}
          where_unmatched: {topic: sources, severity: warning, also: [note], meaning:
            "No row has a value that `where` lists. Check its spelling. It is a note if every row is kept anyway."}
          rows_filtered: {topic: sources, severity: warning, also: [note], meaning:
            "A note of how many rows `where` or `keep_if` leaves out. It is a warning if a blank cell leaves some out, as
            when a code is typed only on the first row of its group."}
          column_overridden: {topic: sources, severity: warning, meaning:
            "`values` gives every row one value, in place of a column that the file has. To keep only some rows, use
            `where`."}
          increments_start_late: {topic: sources, severity: warning, meaning:
            "A year's first increments are missing, and are taken as 0. If they are unknown, leave the year out."}

          blank_cell: {topic: cells, severity: error, also: [warning], meaning:
            "A required cell is blank. Fill it in, since nothing is carried down from the row above. It is a warning
            where only some rows of `class_experience` have a `premium` or a `policy_id`: then none is used. A
            blank amount that `add_up` takes as 0 is a warning too."}
          not_a_number: {topic: cells, severity: error, meaning:
            "A cell that should hold a number does not. Mend it."}
          not_a_date: {topic: cells, severity: error, meaning:
            "A cell is not a date from 1800 to 2299. Write it as `2008-02-16`."}
          out_of_range: {topic: cells, severity: error, meaning:
            "A number is outside its column's range, which the message gives."}
          unknown_choice: {topic: cells, severity: error, meaning:
            "A cell is not one of its column's choices, which the message lists."}
          extra_digits: {topic: cells, severity: warning, meaning:
            "A number has more places than its column holds, and is rounded."}
          digits_lost: {topic: cells, severity: warning, meaning:
            "An amount or an id is written as Excel cuts it, such as `1.23E+06`, and is used as typed. Export it again
            from the original. R's exact `1e+05` passes."}
          negative_amount: {topic: cells, severity: warning, meaning:
            "A loss, count, premium level or cumulative cell is negative, and is used as given. Check its sign."}
          duplicate_key: {topic: cells, severity: error, meaning:
            "Two rows have one key, a rate change is given twice, or a level of the manual is spelt in two ways. Keep
            one."}
          total_row: {topic: cells, severity: error, also: [warning], meaning:
            "A row is a total, or a subtotal such as `Taxis Total` among the coverages of taxis. Delete it, since totals
            are computed. It is a warning where it only looks like one: a code such as `All coverages` beside others is
            built as a code, `add_up` adds such a row with the rest, and a row of policies or claims that is the sum of
            the others is used."}
          reserved_code: {topic: cells, severity: error, meaning:
            "`*` stands where a code is needed. It means all, and only in selections."}
          mixed_case: {topic: cells, severity: note, meaning:
            "Codes that differ only in case are read as one. The message lists them."}
          lookalike_codes: {topic: cells, severity: note, meaning:
            "Codes that differ only in spaces, invisible characters or how an accent is stored are read as one."}
          no_filings: {topic: cells, severity: error, meaning:
            "`filings` has no rows. Add one with the filing's code."}
          unknown_filing: {topic: cells, severity: error, meaning:
            "A row names a filing that is not in `filings`. Add it there, or mend the code."}
          loss_without_premium: {topic: cells, severity: error, also: [warning], meaning:
            "A loss or count has no row in `premiums`, or an indication has no premium at all, or none for a coverage
            that has a triangle or claims. Mend the codes or the year, or add a row, with 0 if nothing was earned. It is
            a warning for the triangles or claims of a whole segment, which then has no indication."}
          summary_differs: {topic: cells, severity: warning, meaning:
            "A summary differs from the records or the triangle behind it, by more than rounding to whole amounts. The
            summary is used."}

          missing_selection: {topic: selections, severity: error, meaning:
            "A factor or assumption is neither given nor derived. The message ends with the row to paste, in the order
            of the file's columns, with `<value>` to fill in. Where the cause is a triangle's missing link or year,
            or a trend without a date, the error is against that input instead."}
          unknown_name: {topic: selections, severity: error, meaning:
            "There is no such factor or assumption. The message suggests the nearest."}
          key_not_taken: {topic: selections, severity: error, meaning:
            "A selection has a key that it cannot take, or lacks one that it needs: an assumption by year, territory or
            age, `rounding` by coverage, a relativity without its variable, or a key under a heading that is not read.
            The message says what to put."}
          derived_out_of_range: {topic: selections, severity: error, meaning:
            "A derived factor is negative or 1,000 or more, or a derived credibility standard is 0. Mend its inputs, or
            select it."}
          looks_like_percentage: {topic: selections, severity: warning, meaning:
            "A value has no `%` and is likely a percentage, as 5.76 is for 0.0576. A rate change is queried from 0.5,
            and a trend from 0.3. It is used as typed. Write it with `%` to say which you mean."}
          looks_like_factor: {topic: selections, severity: warning, meaning:
            "A rate change, trend or other change is from 0.7 to 1.5, with no `%`. It is used as typed, so 1.05 adds
            105%. Write it with `%`."}
          unusual_value: {topic: selections, severity: warning, meaning:
            "A factor is below 0.2, an expense is negative, or a credibility standard is below 20 claims. It is used as
            typed."}
          selection_differs: {topic: selections, severity: warning, also: [note], meaning:
            "A selection is off the indicated value by more than rounding. The selection applies, so be ready to give
            the reason. It is said once for a coverage, factor and reason. For `selected_rate_change` it is a note."}
          unused_selection: {topic: selections, severity: warning, meaning:
            "A row of `factors` or `assumptions` fits nothing, and has no effect. Check its codes, year and age."}
          hidden_selection: {topic: selections, severity: warning, meaning:
            "A row with `*` for some key beats a row that names that key, and applies in its place. Name the key in
            both, if both should apply."}
          decision_overrides: {topic: selections, severity: warning, meaning:
            "A decision from the workbench takes the place of a row of `factors` or `assumptions`, so editing that row
            changes nothing. Withdraw the decision for the row to apply again."}
          selection_carried: {topic: selections, severity: warning, meaning:
            "Selections that `onlevel next` carried from the last review still apply. Save each again in the workbench,
            change it, or blank its `carried_from` in `decisions`."}
          selection_set_aside: {topic: selections, severity: warning, meaning:
            "`onlevel next` did not carry a selection, since it was tied to the last review. Select it anew, or delete
            its row of `decisions` to do without it."}
          blank_below_code: {topic: selections, severity: warning, meaning:
            "A selection's scenario, territory or age is blank under a named one, and seems to belong to it. The blank
            means `base`, or all. Repeat the code on every row."}
          similar_scenario: {topic: selections, severity: warning, meaning:
            "A scenario is named only once, and is one letter from another. It is built as a scenario of its own. A
            series such as `s1`, `s2` passes, and so do short names that start differently, such as `cc` and `pcc`."}
          masked_change: {topic: selections, severity: warning, meaning:
            "A scenario changes something that cannot reach a result, because what it feeds is selected or cancels it.
            The message says what to change. So too where a `claim_cap` meets a summary in `losses`, which is not
            capped."}
          factor_assumed: {topic: selections, severity: note, meaning:
            "The factors that it lists are taken as 1 wherever none is given."}
          discount_assumed: {topic: selections, severity: note, meaning:
            "Nothing is discounted, since neither the discount factors nor `interest_rate` are given."}
          complement_only: {topic: selections, severity: note, meaning:
            "A scenario's `complement_trend` moves only the complement. It does not trend the losses."}

          no_age: {topic: triangles, severity: error, meaning:
            "A row of a triangle has none of `age_months`, `valued_on` and `lag`. Give one."}
          ages_disagree: {topic: triangles, severity: error, meaning:
            "A row gives its age in two ways, which differ. Mend one, or keep only one column."}
          not_a_month_end: {topic: triangles, severity: error, meaning:
            "`valued_on` is within a month, and gives no age in whole months. Write the last day that the figures
            cover."}
          impossible_age: {topic: triangles, severity: error, meaning:
            "`valued_on` is before the accident period, or over 1,200 months after it starts. Mend the date, the year or
            `year_end_month`."}
          lag_of_part: {topic: triangles, severity: error, meaning:
            "A half or a quarter has a `lag`, which counts whole years. Give `age_months` or `valued_on`."}
          ages_not_months: {topic: triangles, severity: warning, meaning:
            "The ages run 1, 2, 3. They are read as years, halves or quarters, as the rows are. Give them in months."}
          valuation_misfit: {topic: triangles, severity: warning, meaning:
            "A supplied triangle's latest diagonal is not at `valuation_date`, as when `year_end_month` is left out. The
            trend periods follow `year_end_month`, so mend that, the date or the ages."}
          cells_after_valuation: {topic: triangles, severity: warning, also: [note], meaning:
            "A triangle has cells after `valuation_date` or, without that date, ends in diagonals of zeros. They are
            left out. It is a note if the date is given and all are zeros."}
          diagonal_out_of_line: {topic: triangles, severity: warning, meaning:
            "Most years stop before the latest diagonal, or a full square has no `valuation_date`. Every cell is used.
            Mend the ages, or give the date."}
          diagonal_unusual: {topic: triangles, severity: warning, meaning:
            "The latest diagonal of losses is over 3% from what the median links give, and three times as far in money
            as any earlier one. It is used as given. Check how it was valued."}
          off_cycle_diagonal: {topic: triangles, severity: warning, meaning:
            "The latest diagonal is in another month of the year than the earlier ones, so its ages have no links. Value
            every diagonal in the same month, or select the development factors."}
          part_year_links: {topic: triangles, severity: warning, meaning:
            "A triangle of halves or quarters begins during its first year. That year's links may be too high, and serve
            only where no whole year has one."}
          looks_incremental: {topic: triangles, severity: warning, meaning:
            "Two links in five fall by over a tenth, and the years end a third below their peaks. A book with losses in
            few years needs more evidence. The amounts are used as cumulative. If they are increments, give
            `incremental: true` in `sources.yml`."}
          triangle_hole: {topic: triangles, severity: warning, meaning:
            "A triangle lacks a cell, so the links on either side of it are left out."}
          no_link_ratio: {topic: triangles, severity: warning, meaning:
            "An age has no link ratio, so no year of that age or younger has a factor. Mend the cells, or select the
            link."}
          link_from_zero: {topic: triangles, severity: note, meaning:
            "A link starts from zero. It counts in an average by volume, and in no other."}
          no_tail: {topic: triangles, severity: warning, meaning:
            "The tail is taken as 1, but the triangle seems not to have ended: it stops before 24 months, or its last
            year's growth is over 10%, or is over 3% and half that of the year before. Select a tail factor, even 1, or
            a `tail_method`."}
          tail_not_fitted: {topic: triangles, severity: warning, also: [note], meaning:
            "Fewer than two links can be fitted, or the curve does not decay, so the tail is 1. Choose other links, or
            select the tail. For counts it is a note."}
          tail_point_outlier: {topic: triangles, severity: warning, meaning:
            "A link grows by under a tenth of what the others predict, and moves the fitted tail by over 0.005. Leave it
            out with `*_tail_point_excluded`, or select the tail."}
          tail_used_up: {topic: triangles, severity: warning, meaning:
            "A tail starts before the last age, and the links after that age already exceed it. The older years then have
            factors below 1."}
          excess_undeveloped: {topic: triangles, severity: warning, meaning:
            "The excess load is from a summary or one loss run, so it cannot be taken at ultimate, and a year has a
            development factor above 1.1. Exclude the young years, or select the load."}
          excess_of_other_years: {topic: triangles, severity: warning, meaning:
            "The yearly excess loads rise steadily, and the years in the load are older or newer than those that the
            indication weights. Match the years, or select the load."}
          territories_capped: {topic: triangles, severity: note, meaning:
            "Territories are compared on capped losses, which flatters one whose claims are truly larger."}
          tail_does_not_end: {topic: triangles, severity: warning, meaning:
            "An inverse power curve has no limit, so the tail is that of its first 100 periods. Choose other links, or
            select the tail."}
          cap_not_loaded: {topic: triangles, severity: warning, meaning:
            "Losses are capped, but the excess load is 1: every year is excluded from it, or no claim is over the cap,
            as when the records are already limited. Select the load."}
          load_without_cap: {topic: triangles, severity: warning, meaning:
            "An `excess_loss_factor` is selected for records that have no `claim_cap`, so the excess may count twice.
            Give the cap."}
          excess_missing: {topic: triangles, severity: warning, meaning:
            "Some years of `losses` have no `excess_loss`, and are left out of the excess load. Give 0 where no claim
            passed the cap."}

          valuation_assumed: {topic: records, severity: note, meaning:
            "There is no `valuation_date`. The message says what it is taken to be."}
          after_valuation: {topic: records, severity: note, meaning:
            "Transactions or loss runs come after the valuation date, and are left out. The message counts them."}
          valuation_mid_month: {topic: records, severity: warning, meaning:
            "The valuation date, or a loss run, is not at the end of a month. It is aged as if it were, so its diagonal
            is younger than its ages say."}
          stray_date: {topic: records, severity: warning, meaning:
            "There is no `valuation_date`, and one row, or up to 2% of them, comes well after the rest. Such rows set no
            valuation, and are left out. Mend the date, or give `valuation_date`."}
          stray_accident_year: {topic: records, severity: warning, meaning:
            "An accident is before 1905, or one claim, or up to 2% of them, comes over 5 years before the rest. That
            year is left out of the triangles. Mend `accident_on`."}
          placeholder_date: {topic: records, severity: warning, meaning:
            "A date is before 1905, or is from 2099 on and not an expiry. It is used as given, unless it is a stray.
            Give the true date, or remove the row."}
          claims_start_late: {topic: records, severity: warning, meaning:
            "The oldest accident years have no transaction in their first year, though the later ones all do, and are
            left out of the triangles. Or a busy book's transactions start 3 to 11 months after its premium, and those
            months count as having no claim. Extract from an earlier date."}
          claims_end_early: {topic: records, severity: warning, meaning:
            "A coverage has no transaction in its latest diagonal, though every earlier one has some. Or a busy one has
            none before the valuation, for as long as any recent pause. Those months count as empty. Extract up to the
            valuation, or set `valuation_date` to the end of the extract. So too where the accidents of the last loss run
            stop far earlier than those of the others."}
          empty_diagonal: {topic: records, severity: warning, meaning:
            "A whole diagonal has no transaction, between two that have some. It is the only such gap and lasts a year
            or more, or its neighbours have 10 rows each. It counts as no development. Add the missing part of the
            extract."}
          years_without_claims: {topic: records, severity: warning, meaning:
            "A year has premium and no claim, though five were to be expected, or it is before or after all the claims.
            It counts as free of loss. Add the claims, or confirm it with a 0 in `losses`."}
          coverage_without_claims: {topic: records, severity: warning, meaning:
            "A coverage has premium but is in no claim record, so it has no triangle. Check that its codes are spelt
            alike."}
          claims_without_premium: {topic: records, severity: warning, also: [note], meaning:
            "Claims fall in a year that has no premium. They count in the triangle, but not in the indication. For years
            before a coverage's first premium it is a note."}
          balances_as_movements: {topic: records, severity: warning, meaning:
            "In 90% of a coverage's claims, the payments rise from first to last, or the reserve is never released, as
            with amounts to date. The rows are added up. If they are amounts to date, give them as `claim_snapshots`."}
          transaction_before_accident: {topic: records, severity: warning, meaning:
            "A claim transaction is dated before its accident, and counts from the accident."}
          two_accident_dates: {topic: records, severity: warning, meaning:
            "A claim's records give several accident dates. In transactions it counts once, at the earliest, and each
            amount stays with its own date. Each loss run is read as it stands."}
          two_territories: {topic: records, severity: warning, meaning:
            "A claim's records give several territories. It counts once: in transactions in the first by code, with each
            amount in its own row's, and in loss runs in the latest."}
          no_territory: {topic: records, severity: warning, meaning:
            "Some records have no territory, and are in no territorial exhibit."}
          blank_amount: {topic: records, severity: note, meaning:
            "A claim's amount is blank beside one that is filled in, and is taken as 0."}
          expiry_before_start: {topic: records, severity: warning, meaning:
            "A policy transaction ends before it starts, and is left out."}
          open_ended_expiry: {topic: records, severity: warning, meaning:
            "A policy has no expiry date, or one over 50 years on. It runs to its next renewal. If that is wrong, give
            `expires_on` or `policy_term_months`."}
          expiry_day_misfit: {topic: records, severity: warning, meaning:
            "Most terms miss whole months by a day, and are used as given. Set `expiry_day` in `filings`."}
          zero_day_return: {topic: records, severity: warning, meaning:
            "A return starts and expires on one day, and comes off that day's earned premium. If it cancels the rest of
            a term, give it the policy's `expires_on`."}
          flat_cancellation: {topic: records, severity: note, meaning:
            "A return starts and expires on its policy's first day, and is spread over the term."}
          policy_start_assumed: {topic: records, severity: note, meaning:
            "Transactions lack `policy_effective_on`. The message counts them, and those that take it from an earlier
            row of their policy. The rest are on-levelled from their own date."}
          no_rate_changes: {topic: records, severity: note, meaning:
            "No rate changes are given for a coverage with policy records, so its premium is taken to be at present
            rates."}
          policy_year_records: {topic: records, severity: warning, meaning:
            "`year_basis` is `policy`, but records are always summed by calendar and accident year, and are used so.
            Policy-year on-levelling and trend dates still apply, and do not match them. Take `year_basis` out."}

          repeated_claim: {topic: runs, severity: error, meaning:
            "A claim is listed twice in one run and coverage. Remove the repeat, or add its parts into one row."}
          claim_dropped: {topic: runs, severity: warning, meaning:
            "A claim drops out of a later run. It keeps its last amounts, reserve included, and stays in the count.
            Where the oldest accident years drop out whole, they have no cell in that run, and are developed from their
            last. List closed claims in every run."}
          claims_renumbered: {topic: runs, severity: warning, meaning:
            "Claims drop out of a run for good, and new claims arrive in it with the accident dates of half or more of
            them. Or no claim keeps its number, and some dates agree. Both numbers count, so such claims count twice.
            Give each claim one `claim_id` in every run."}
          paid_falls: {topic: runs, severity: warning, meaning:
            "`paid_loss` falls from one run to the next on more claims, or by more money, than recoveries explain. It is
            used as given. Check that the runs treat recoveries, reinsurance, deductibles, expenses and units alike. See
            [Loss runs](records.md#loss-runs)."}
          paid_in_period: {topic: runs, severity: warning, meaning:
            "`paid_loss` falls on many claims at once, and in several runs, or mostly to 0 or as reserves are released,
            as a period's payments do. It is used as paid to date. Add the earlier payments to it in `sources.yml`."}
          reserves_vanish: {topic: runs, severity: warning, meaning:
            "A run's case reserves, or those of its new claims, are under a fifth of those of the runs before it, and
            settlements do not explain it. They are used as given. Check the extract's `case_reserve`.
            See [Loss runs](records.md#loss-runs)."}
          last_run_thin: {topic: runs, severity: warning, meaning:
            "The last run's newest claims are a third fewer for their exposure than earlier runs had at that age, or
            lack the large ones that those had, by more than chance explains. They are used as given, so the change may
            be too low. Check the extract's filters. See [Loss runs](records.md#loss-runs)."}
          last_run_swollen: {topic: runs, severity: warning, meaning:
            "The last run's newest claims are half as many again for their exposure as earlier runs had at that age, by
            more than chance explains. Look for repeated claims, a catastrophe or missing exposure."}
          missing_valuation: {topic: runs, severity: warning, meaning:
            "A run is missing between two others, or at the valuation date. Its cells are empty, and give no link. Add
            the run, or set `valuation_date`."}
          valuation_off_step: {topic: runs, severity: warning, meaning:
            "A run is not a whole number of age steps before the latest, or is not the last of its month, and is left
            out. To use it, set `age_step_months` or an earlier `valuation_date`."}
          one_valuation: {topic: runs, severity: note, meaning:
            "There is one run, which gives losses and counts but no development. Add earlier runs, or select the
            development factors."}
          runs_beside_transactions: {topic: runs, severity: warning, meaning:
            "A coverage has both claim transactions and loss runs. The transactions are used, and the runs left out."}
          reported_loss_differs: {topic: runs, severity: warning, meaning:
            "`reported_loss` misses `paid_loss` plus `case_reserve` by more than 1, and is used. Check that the three
            treat expenses and recoveries alike."}
          no_valuation_date: {topic: runs, severity: error, meaning:
            "A list of claims has no `valued_on`, and the filing no `valuation_date`. Give the day at which the amounts stand."}
          claims_unnumbered: {topic: runs, severity: note, meaning:
            "A list of claims has no `claim_id`, so each row is counted and capped as one claim."}
          claims_repeated: {topic: runs, severity: warning, meaning:
            "In a list without `claim_id`, over a tenth of the loss is in rows that repeat the policy, date and amount of
            another. It may hold several valuations, or have been pasted twice."}
          negative_claims: {topic: runs, severity: warning, also: [note], meaning:
            "Rows of a single list of claims are negative, and each counts as a claim. It is a note under 1% of the rows."}
          year_differs: {topic: runs, severity: note, meaning:
            "A claim's `year` is not that of its `accident_on`. The date is used."}
          no_case_reserve: {topic: runs, severity: warning, meaning:
            "No row of a run has `case_reserve` or `reported_loss`, so its reported loss is only what is paid. Give one
            of the two."}
          blank_reserve: {topic: runs, severity: note, meaning:
            "Some rows of a run have neither `case_reserve` nor `reported_loss`, and are taken to have no reserve."}
          valued_before_accident: {topic: runs, severity: warning, meaning:
            "A row is valued before its accident, and is left out. Check the dates."}

          future_rate_change: {topic: trend, severity: warning, meaning:
            "A rate change is not before the new rates, but counts as part of present rates. If it is the one being
            proposed, take it out."}
          changes_compounded: {topic: trend, severity: note, meaning:
            "Several rate changes fall on one day. The message says what they compound to."}
          change_repeated: {topic: trend, severity: warning, meaning:
            "A coverage has the same rate change twice within 150 days, and they compound. If they are one change's
            dates for new business and for renewals, [say so](factors.md#new-business-and-renewals). Changes on the
            first days of calendar quarters pass, and so do four or more that are evenly spaced. A change to policies in
            force is not compared with one to policies written."}
          renewal_date_far: {topic: trend, severity: warning, meaning:
            "A rate change's dates for new business and for renewals are over a year apart. Check their years."}
          renewal_share_assumed: {topic: trend, severity: note, meaning:
            "A rate change differs between new business and renewals, and there is no `renewal_share`, so it is taken as
            half."}
          unknown_business: {topic: trend, severity: warning, meaning:
            "A rate change's `business` is not new, renewal, both or all. The row applies to both."}
          term_assumed: {topic: trend, severity: note, meaning:
            "There is no `policy_term_months`, so policies are taken to be annual."}
          zero_denominator: {topic: trend, severity: warning, meaning:
            "A factor would be divided by zero, in `premium_levels`, `levies` or `half_year_development`, and is taken
            as 1."}
          premium_not_trended: {topic: trend, severity: warning, meaning:
            "Average premium at present rates drifts by 1% a year or more, but is not trended. Give
            `premium_trend_steps`, or select a `premium_trend`."}
          too_few_points: {topic: trend, severity: warning, meaning:
            "A trend series has fewer than 3 points, so it has no fit, and the trend is not selected."}
          trend_under_cap: {topic: trend, severity: warning, meaning:
            "The trend is fitted to capped losses, and losses in full grow faster by over 0.3 point a year, and by
            more than chance explains. The change may be too low. Select the trend."}
          point_left_out: {topic: trend, severity: warning, meaning:
            "A trend point is not above zero, so the fit leaves it out, and may be too high."}
          trend_outside_interval: {topic: trend, severity: note, meaning:
            "A selected trend lies outside the 95% interval of the chosen fit. It is used, and the exhibit says so."}
          trend_unused: {topic: trend, severity: warning, meaning:
            "An `exposure_trend` or a `yearly_loss_trend` has no date to trend to, or its year comes after that date."}
          fit_simplified: {topic: trend, severity: warning, meaning:
            "The chosen window has too few points for its seasons, or on each side of a reform, and is fitted without
            the seasons or the shift."}
          unusual_trend_period: {topic: trend, severity: warning, meaning:
            "The future accident date is under half a year, or over 6 years, after the middle of the latest year. It is
            used as given. Check the dates."}

          no_room_for_losses: {topic: indication, severity: error, meaning:
            "Variable expense, adjustment expense and profit take the whole premium. Look for a percentage without its
            `%`."}
          no_losses: {topic: indication, severity: error, meaning:
            "An indication has no losses, triangle or claims at all, or none for the years of a coverage that has
            premium. Supply them, or mend the codes. If there were no claims, give rows of 0 in `losses`."}
          no_counts: {topic: indication, severity: error, meaning:
            "A coverage has losses but no claim counts at all, and its credibility needs them. Supply `counts`, or give
            `credibility_claims` or a `credibility`."}
          method_without_figure: {topic: indication, severity: error, meaning:
            "A method of ultimates that has weight, or the chosen prior, lacks its losses, factor or premium, or every
            method has a weight of 0. Supply what the message names, or change the weights."}
          amount_missing: {topic: indication, severity: error, meaning:
            "A year lacks the premium or exposure that the method needs, or class experience lacks the claim counts that
            a GLM or credibility by claims needs. Supply it, or choose another method."}
          part_year_misplaced: {topic: indication, severity: error, meaning:
            "`earned_months` is given for a year before the latest, or for a policy year. Leave it blank."}
          no_indication: {topic: indication, severity: warning, meaning:
            "A filing has premium, but neither `losses` nor the expense and profit assumptions, so it has no rate level
            exhibit. Beside a triangle or claims, the message gives the rows to paste."}
          zero_premium: {topic: indication, severity: warning, meaning:
            "A year's premium is not above zero, so it has no loss ratio of its own. Its premium and losses still count
            in the total."}
          no_premium: {topic: indication, severity: warning, meaning:
            "A coverage has no premium in the years that count, so its change is the complement alone."}
          no_claims: {topic: indication, severity: warning, meaning:
            "A coverage has no claims, so its change is the complement alone. If it had some, supply `counts` or
            `credibility_claims`."}
          premium_without_loss: {topic: indication, severity: warning, meaning:
            "A year with premium has no row in `losses`, and is taken to have none. Add the row, with 0 to confirm it."}
          premium_without_count: {topic: indication, severity: warning, meaning:
            "A year with premium has no row in `counts`, and is taken to have none. Add the row, with 0 to confirm it."}
          partial_year: {topic: indication, severity: warning, meaning:
            "A year is under 12 months old, and has no such `earned_months`. Its losses are developed to a whole year,
            so give `earned_months` if its premium is only part earned."}
          policy_year_unearned: {topic: indication, severity: warning, also: [note], meaning:
            "A policy year is still earning, so its premium and exposure must be those that it will reach. It is a warning
            where the year has fallen short of the earlier years' growth by about the part that is unearned."}
          discount_from_links: {topic: indication, severity: warning, meaning:
            "The loss discount is derived, and a `paid_development_factor` is selected, which the discount does not use."}
          year_without_weight: {topic: indication, severity: warning, meaning:
            "Only some years have a `year_weight`. The others count for nothing."}
          paid_only: {topic: indication, severity: note, meaning:
            "A coverage has no reported losses, so its ultimates are from paid losses alone."}
          blank_load: {topic: indication, severity: warning, meaning:
            "Only some years of `load_history` have a `catastrophe_loss`, or a `ulae`. The blanks count as 0, which
            lowers the load. Give the amount, or 0 to confirm it, or remove the row."}
          fixed_expense_too_high: {topic: indication, severity: warning, meaning:
            "Expenses and profit take all of the premium at present rates. They are used as given."}
          permissible_differs: {topic: indication, severity: warning, meaning:
            "The expenses and profit give a permissible loss ratio more than 0.05 points from the selected one. The
            selected one is used."}
          counted_twice: {topic: indication, severity: warning, meaning:
            "A cost is given both as a ratio and per exposure, or investment income is in both the profit and the
            discount. Both count. The message says which to take out."}
          profit_unsupported: {topic: indication, severity: warning, meaning:
            "The return on surplus lacks an operand, which the message names, and is left blank."}
          written_premium_unused: {topic: indication, severity: warning, meaning:
            "Only some coverages of a segment have written premium, so earned premium weights the overall change."}
          earned_weights: {topic: indication, severity: note, meaning:
            "The overall change of these segments is weighted by earned premium, for want of written."}
          latest_years_differ: {topic: indication, severity: warning, meaning:
            "A segment's coverages end in different years. Each is weighted by its own latest premium."}
          no_weights: {topic: indication, severity: warning, meaning:
            "A segment's latest year has no premium, so it has no overall change. Or one coverage has none, and the
            overall change leaves it out."}
          development_reversal: {topic: indication, severity: warning, meaning:
            "An older year's development factor is over 0.15 further from 1 than a newer year's, and over 1.5 times as
            far. It is used, and a reviewer will ask what supports it."}
          one_year_drives: {topic: indication, severity: warning, meaning:
            "One of three or more years has over 45% of the losses and 1.5 times its share of the weight, and moves the
            indication by about 5 points or more. Nothing is changed. Look for a large claim."}
          mostly_complement: {topic: indication, severity: note, meaning:
            "These coverages have a credibility below one half, so their results are mostly the complement."}

          implausible_result: {topic: implausible, severity: warning, meaning:
            "A result is one that ordinary data seldom gives. It is used as it is. Look for the causes that the message
            lists."}

          floor_above_cap: {topic: territories, severity: error, meaning:
            "The floor on the change of a territory, or of a policy, is above the cap. A fall of 10% is written -10%."}
          target_not_reached: {topic: territories, severity: warning, meaning:
            "The limits on territories keep the book from its target, or no base rate reaches it with the manual's fee,
            minimum and limits. The rates give the change that can be reached."}
          zero_exposure: {topic: territories, severity: warning, meaning:
            "A year of a territory has no exposure, and so no loss cost. Its losses still count in the totals."}
          territory_without_exposure: {topic: territories, severity: warning, meaning:
            "A territory has no earned exposure, so its own experience has no credibility. Or it has no written
            exposure, and so no weight in the averages."}
          territory_without_industry: {topic: territories, severity: warning, meaning:
            "A territory has no industry experience, so that has no credibility, or it has none in the latest year."}
          territory_without_rates: {topic: territories, severity: warning, meaning:
            "A territory has experience but no row in `territory_rates`, so it has no deviation."}
          no_relativity: {topic: territories, severity: warning, meaning:
            "The average loss cost is not above zero, so a territory has no relativity, and that experience has no
            credibility."}
          no_deviation: {topic: territories, severity: warning, meaning:
            "A territory has no deviation, for want of written exposure or premium to compare it with."}
          no_proposed_rates: {topic: territories, severity: note, meaning:
            "These coverages have territories, but no indication to spread over them. Give a `selected_rate_change`."}
          half_year_left_out: {topic: territories, severity: note, meaning:
            "A year of `half_year_development` has only one half, and is left out of the development adjustment."}
          development_cancelled: {topic: territories, severity: note, meaning:
            "The territories are developed as `half_year_development` implies, whatever development factors are
            selected. To change that, select the development adjustments."}

          bad_step: {topic: manual, severity: error, meaning:
            "A coverage's first step is not `start`, a policy step names a coverage, a step reads what its scope
            lacks, or the policy steps leave out `coverages`. Mend the step."}
          unknown_operand: {topic: manual, severity: error, meaning:
            "An operand is no number, earlier step, table or column, or the steps read a `base_rate` that is not
            given. Mend the name, or add what it names."}
          two_meanings: {topic: manual, severity: error, meaning:
            "A word is two of a step, a table and a column of numbers, or two steps have one name. Rename one, or
            write `column:`, `table:` or `step:` before it."}
          signed_relativity: {topic: manual, severity: error, meaning:
            "A factor is typed with a sign or a currency, as a surcharge or a charge is. Write +40% as 1.40, or give
            it a step that adds it."}
          bad_table: {topic: manual, severity: error, meaning:
            "`interpolate` names no key of its table, names two, or names one that is not all numbers."}
          no_table_row: {topic: manual, severity: error, meaning:
            "No row of a table fits a row of the book, or the book lacks one of its keys. Add the row, or one that
            leaves the key blank."}
          table_tie: {topic: manual, severity: error, meaning:
            "A table has a row twice, or two rows fit with as many keys. Keep one, or add a row with all the keys."}
          beyond_table: {topic: manual, severity: error, meaning:
            "An amount lies beyond the ends of an interpolated table. Add a row there, or steps for the amount
            beyond."}
          no_group: {topic: manual, severity: error, meaning:
            "A value is in no group of a variable. Add it to `rating_groups`, or add a row with no code to take the
            rest."}
          group_tie: {topic: manual, severity: error, meaning:
            "A code is in two groups, bands overlap or are empty, or a variable is made from two columns."}
          step_fails: {topic: manual, severity: error, meaning:
            "A step divides by zero, or gives 1,000,000,000,000 or more, so a row has no premium."}
          policy_rows_disagree: {topic: manual, severity: error, meaning:
            "The rows of one policy give different values to something that a policy step reads. Make them agree, or
            read it in a coverage step."}
          policy_steps_need_policies: {topic: manual, severity: error, meaning:
            "There are policy steps, but the book has no `policy_id`. Supply `in_force`."}
          step_unused: {topic: manual, severity: warning, meaning:
            "A run of steps has no effect, since a `start` follows and nothing reads its result. Name it and use it."}
          table_unused: {topic: manual, severity: warning, meaning:
            "No step reads a table or a variable, no table reads a group, or rows of the manual fit no coverage of the
            book. Check the names and codes."}
          column_absent: {topic: manual, severity: warning, meaning:
            "The book lacks a column that the manual or `impact_variables` names, or it is blank, so every row takes a
            default."}
          proposed_row_unused: {topic: manual, severity: warning, meaning:
            "A proposed row of a table replaces no present row, and no policy takes it. Check how its keys are spelt."}
          band_missed: {topic: manual, severity: warning, meaning:
            "Values take the group for the rest because they are not numbers, or because the proposed manual has lost
            their band."}
          negative_premium: {topic: manual, severity: warning, meaning:
            "The steps give a premium below zero. Check the signs of the credits."}
          exposure_not_rated: {topic: manual, severity: warning, meaning:
            "The steps do not read `exposure`, and rows of the book have an exposure other than 1. Multiply by it, if
            the premium is for each exposure."}
          fee_per_exposure: {topic: manual, severity: warning, meaning:
            "`policy_fee` or `minimum_premium` is charged for each exposure, and a policy has 2 or more, or all have
            under 0.25. To charge once for a policy, use policy steps."}
          fee_not_in_steps: {topic: manual, severity: warning, meaning:
            "`policy_fee` or `minimum_premium` is given for a coverage with steps of its own, and has no effect. Give
            it as a step."}
          policy_incomplete: {topic: manual, severity: warning, meaning:
            "A coverage has no `base_rate`, so the whole policies of its segment are without it."}
          coverage_off_target: {topic: manual, severity: warning, meaning:
            "A coverage of whole policies ends over a point from its target: its own limits hold it, or the policies'
            fees, minimums and limits move all the base rates together."}
          new_business_change: {topic: manual, severity: warning, meaning:
            "The change before any cap is over 5 points above the filed change, and new business would pay it. Raise
            the cap, or lower the target."}
          premium_not_reproduced: {topic: manual, severity: warning, meaning:
            "The present steps miss the recorded premium of some policies. `premium_check` shows the rows of tables
            that they share."}
          premium_reproduced: {topic: manual, severity: note, meaning:
            "How many policies the present manual gives their recorded premium, to the cent."}
          levels_regrouped: {topic: manual, severity: note, meaning:
            "The proposed manual moves policies between the rows of a table. `proposed_manual` shows them under their
            present levels."}
          default_row_used: {topic: manual, severity: note, meaning:
            "These values take a row of a table that leaves a key blank. Look among them for one that is misspelt."}

          no_manual: {topic: classes, severity: error, also: [note], meaning:
            "Rows have a coverage with no `rating_factors` and no `rating_steps`. Add its manual, or mend the codes. It is a
            note where the rows give the indication its premium."}
          level_not_in_manual: {topic: classes, severity: error, meaning:
            "Rows have a level that the manual lacks, or lack the column of one of its variables. Add the level, widen a
            band, or mend the rows."}
          bands_overlap: {topic: classes, severity: error, meaning:
            "Two bands overlap, or one ends where it starts or before. Let each start where the last one ends."}
          bands_leave_gap: {topic: classes, severity: warning, meaning:
            "A band starts above the end of the one before, so the numbers between have no rate."}
          size_method_repeated: {topic: classes, severity: error, meaning:
            "Two variables of a coverage are both limits, or both deductibles. Hold one, or give it a coverage of its own."}
          claim_amounts_unknown: {topic: classes, severity: error, meaning:
            "The claims that price a limit or a deductible have deductibles. Give `claim_amounts`."}
          band_misfit: {topic: classes, severity: error, meaning:
            "The average claim of a row of `claim_sizes` is outside its band. Check the units, and that no column is cumulative."}
          sizes_unused: {topic: classes, severity: warning, meaning:
            "A coverage has `claim_sizes`, but no variable is priced by `increased_limits` or `loss_elimination`."}
          level_unsupported: {topic: classes, severity: warning, meaning:
            "A limit or a deductible is no amount, lies within a band, or has no claims to show its layer. It keeps its
            present factor."}
          factors_reversed: {topic: classes, severity: warning, meaning:
            "A factor falls as the limit rises, or rises with the deductible. Select factors that are in order."}
          layer_costs_more: {topic: classes, severity: warning, also: [note], meaning:
            "A higher layer costs more for each dollar than the one below. It is a note where only the indicated factors do."}
          priced_as_class: {topic: classes, severity: warning, meaning:
            "A variable that is named like a limit or a deductible, with amounts for levels, is priced as a class. Give it
            its own `relativity_method`, or hold it."}
          ground_up_in_indication: {topic: classes, severity: warning, meaning:
            "The listed claims include their deductibles, and the indication takes them as they stand. Give what was paid."}
          policy_repeated: {topic: classes, severity: note, meaning:
            "Rows of `class_experience` share a policy, a unit and a year. Each counts, so remove any that is a copy."}
          premium_without_exposure: {topic: classes, severity: warning, meaning:
            "Over 5% of the premium of `class_experience` is on rows with no exposure, as when exposure is cut to whole years."}
          size_method_in_doubt: {topic: classes, severity: warning, meaning:
            "A variable that is named like a deductible is priced as a limit, or the reverse."}
          shape_flattens: {topic: classes, severity: warning, meaning:
            "A rising or falling shape has pooled all of a variable's levels, since the data run the other way."}
          overdispersed: {topic: classes, severity: warning, meaning:
            "The dispersion of the GLM's frequency is over 2, so its standard errors and tests claim too much."}
          claim_without_policy: {topic: classes, severity: warning, meaning:
            "A claim matches no policy in force on its day, or no policy row of its year. It is left out of the class plan,
            but stays in the indication. The message gives the indication with and without such claims."}
          class_losses_differ: {topic: classes, severity: warning, also: [note], meaning:
            "The class plan and the indication hold different losses for the same years, before development and trend.
            It is a note up to 2%."}
          class_counts_differ: {topic: classes, severity: warning, meaning:
            "The policy rows count over 2% more or fewer claims than the list has for them. The list is used."}
          claim_level_in_doubt: {topic: classes, severity: warning, meaning:
            "A policy has several sets of levels in force at an accident, and the claim takes one of them. The
            message says how to tell them apart."}
          unmatched_change: {topic: classes, severity: warning, meaning:
            "A row without exposure, or a return, has other levels than its policy, which keeps its own. Give a change
            as a return at the old levels and a row at the new."}
          recovery_not_netted: {topic: classes, severity: warning, meaning:
            "A negative loss stands apart from the claim that `claim_cap` has capped, and comes off the capped amount.
            Net it in the row of its claim."}
          no_class_experience: {topic: classes, severity: warning, also: [note], meaning:
            "A manual has no claims by class, so its relativities stay unless they are selected."}
          frequency_only: {topic: classes, severity: warning, meaning:
            "The class experience has counts but no losses, so the relativities are those of frequency alone."}
          cells_only: {topic: classes, severity: warning, also: [note], meaning:
            "The class experience has cells and not policies, which allow no cap on each claim and no holdout. It is a
            note, and also a warning if there is a `claim_cap`. Give `policy_id`, or cap the losses first."}
          class_losses_unadjusted: {topic: classes, severity: warning, meaning:
            "A year of the class experience lacks a development or projection factor, and takes 1. Give it in
            `factors`."}
          class_premium_unadjusted: {topic: classes, severity: note, meaning:
            "The class experience has no `year`, so the method `loss_ratio` takes its `premium` to be at present rates.
            If it is as charged, give `year`, or leave out `premium`, and the present manual is used."}
          class_years_unweighted: {topic: classes, severity: note, meaning:
            "The indication gives a year no weight, but the relativities take no account of `year_weight`. To leave a
            year out, remove its rows."}
          level_without_exposure: {topic: classes, severity: warning, meaning:
            "A level has no exposure, so the experience gives it no relativity."}
          level_without_claims: {topic: classes, severity: warning, also: [note], meaning:
            "A level has no losses, so its experience has no credibility. Merge it with another, or select its
            relativity. If it is the base level, the GLM is shown against another. It is a note where each such level has
            under 1% of the exposure."}
          fully_credible: {topic: classes, severity: warning, also: [note], meaning:
            "There is no `class_credibility_standard`, so every level is fully credible. For a GLM it is a note."}
          no_credibility: {topic: classes, severity: warning, meaning:
            "Bühlmann-Straub gives a variable no credibility: no level has two years, or its levels differ no more than
            their years do."}
          selection_rebased: {topic: classes, severity: warning, meaning:
            "Only some levels are selected, and no present relativity is 1, so the selections are on the scale of the
            base level and not of `rating_factors`. See `current_relativity`, or select every level."}
          glm_unavailable: {topic: classes, severity: error, also: [warning], meaning:
            "The GLM cannot run. Install glum, or choose another `relativity_method`. On Spark, which runs no GLM, it is
            a warning, and the present relativities stay."}
          glm_not_converged: {topic: classes, severity: warning, meaning:
            "The GLM does not converge, so the present relativities stay. Merge the levels that have few claims, or hold
            their variable."}
          aliased_level: {topic: classes, severity: warning, meaning:
            "The GLM cannot tell a level from those of other variables, so it keeps its present relativity. Merge
            levels, or hold one of the variables."}
          thin_level: {topic: classes, severity: warning, meaning:
            "A level's GLM interval spans over tenfold, yet it is fully credible. Give a `class_credibility_standard`,
            merge levels, or select."}
          holdout_prefers_manual: {topic: classes, severity: warning, meaning:
            "On the holdout, the Gini of the present manual is over 0.02 above that of the GLM, whose relativities go
            into the new manual. Give a `glm_penalty` or a `claim_cap`, merge levels, or hold variables."}
          one_claim_drives_level: {topic: classes, severity: warning, meaning:
            "One claim moves a selected relativity by a factor of over 1.25. Give a `claim_cap` or a
            `class_credibility_standard`, merge levels, or select."}
          one_policy_drives_claims: {topic: classes, severity: warning, meaning:
            "One policy has over a tenth of the claims, where 100 or more policies have some. Credibility counts them as
            independent, so its levels and layers are trusted too far. Check its `policy_id`, select, or rate it apart."}
          variable_tried: {topic: classes, severity: note, also: [warning], meaning:
            "A variable has blank relativities, so it is measured but stays out of the new manual. It is a warning
            where the other variables are measured net of it, or where no present step multiplies by it."}
          too_many_levels: {topic: classes, severity: error, meaning:
            "The GLM would fit over 10,000 levels, or over 2,000 outside its largest variable of one key. Group levels in
            `rating_groups`, or hold a variable."}
          no_folds: {topic: classes, severity: error, meaning:
            "`glm_penalty` is `cross_validated`, but the experience has no policies to divide into folds. Give
            `policy_id`, or a number."}
          refinement_unused: {topic: classes, severity: warning, meaning:
            "A `relativity_shape` or `glm_penalty` has no effect: the GLM does not fit that variable, or its levels are
            not bands or numbers."}
          out_of_shape: {topic: classes, severity: warning, meaning:
            "A variable should rise or fall, but after credibility and selections it does not. Select the levels, or give
            a `glm_penalty` in place of a `class_credibility_standard`."}
          errors_left_blank: {topic: classes, severity: note, meaning:
            "Standard errors, intervals and tests do not apply to a variable with a shape, or to any under a penalty."}
          left_out_of_glm: {topic: classes, severity: warning, meaning:
            "Rows have a loss without a claim, or a negative loss. The GLM leaves those losses out."}
          no_extension: {topic: classes, severity: warning, meaning:
            "`on_level_method` has no effect. Extension of exposures needs a `base_rate`, and class experience with a
            year and its premium."}
          exposure_differs: {topic: classes, severity: warning, meaning:
            "The class experience has over 0.5% more or less exposure than earned the premium, so the factors by
            extension of exposures are wrong, and the indication with them. Give `class_experience` its own premium, or
            supply `rate_changes`."}
          exposure_unchecked: {topic: classes, severity: note, meaning:
            "Extension of exposures takes the class experience to be all that earned the premium. Give `earned_exposure`
            to have that checked."}
          manual_differs: {topic: classes, severity: warning, meaning:
            "Recorded premium, on-levelled by anything but the manual, is over 1% from what the present manual gives.
            Look for a missing variable, fee or rate change."}
          manual_unchecked: {topic: classes, severity: warning, also: [note], meaning:
            "The manual does not give the latest year's premium, and no rate history confirms the factors by extension.
            Supply `rate_changes` to have them checked. It is a note where that year's factor is from 0.8 to 1.25."}
          terms_as_years: {topic: classes, severity: error, also: [warning], meaning:
            "The manual gives a multiple of the premium, such as twice, that shows exposure and rates to be for different
            terms. Put them in one unit. It is an error where `policy_term_months` gives just that multiple, and it would
            be the latest on-level factor."}
          claims_without_exposure: {topic: classes, severity: warning, also: [note], meaning:
            "Claims are on a policy or cell with no exposure, and raise the relativities of its levels. Give exposure
            with its decimals, or remove the rows."}
          exposure_repeated: {topic: classes, severity: warning, meaning:
            "A policy's row is repeated for each of its claims, so its exposure counts several times. Give it one row,
            or give separate risks a `unit_id`."}
          claims_without_amounts: {topic: classes, severity: warning, also: [note], meaning:
            "Rows have a `claim_count` and no `loss`, where others have both. They cost nothing, and a GLM does not
            count them. Supply the amounts. Losses of 0 are a note, unless they gather in one level."}
          amounts_without_claims: {topic: classes, severity: warning, also: [note], meaning:
            "Rows have a `loss` and no `claim_count`, where others have both. Supply the counts."}
          placeholder_in_band: {topic: classes, severity: warning, meaning:
            "A heap of a number such as -1, 0 or 999 lies far from a column's other numbers, and a band rates it as
            real. Give it a level of its own, or mend the rows."}
          territory_conflict: {topic: classes, severity: warning, meaning:
            "The manual and `proposed_rates` disagree: a territory's `selected_relativity` is not used, a territory is
            not in `territory_rates`, or the manual has no variable named `territory`."}
          no_base_rate: {topic: classes, severity: note, meaning:
            "There is no `base_rate`, so no new manual and no re-rated book."}
          no_book: {topic: classes, severity: warning, meaning:
            "There is a `base_rate`, but no policy in force to re-rate. Supply `in_force`."}
          book_in_doubt: {topic: classes, severity: warning, meaning:
            "The book to re-rate may not be the one that was meant: the latest year is under a third of the one before,
            `year` is a rating variable, a return has nothing to come off, most terms are short, or a transaction such
            as an audit or an extension runs after its term or is too short for its exposure. Mend what the message
            names, or supply `in_force`."}
          no_target: {topic: classes, severity: note, meaning:
            "There is no indication and no `selected_rate_change`, so the new manual keeps the premium as it is."}
          target_from_average: {topic: classes, severity: note, meaning:
            "There is no earned premium, so the book is brought to the indicated average premium, as if it had the mix
            of levels of the losses. If it does not, give `earned_premium`."}

          published_differs: {topic: review, severity: warning, meaning:
            "A figure in `published` does not tie to the computed one. No result is changed."}
          published_as_numbers: {topic: review, severity: warning, meaning:
            "A host project maps `printed` as floating-point numbers, so a figure that ends in 0 is tied to fewer places
            than were printed. Map it as text."}
          first_difference: {topic: review, severity: warning, meaning:
            "Of a coverage's figures that do not tie, this is the first in the order of the calculation. Start here,
            since the others may follow from it."}
          unused_comparison: {topic: review, severity: warning, meaning:
            "A row of `comparisons` names a filing or scenario that does not exist, so nothing is compared."}
          coverage_on_one_side: {topic: review, severity: warning, meaning:
            "A coverage is on only one side of a comparison, and is not compared."}
          step_without_result: {topic: review, severity: warning, also: [note], meaning:
            "A step of a comparison leaves no room for losses, so its effect goes to the next driver that changed. It is
            a note where a step of a sensitivity cannot be calculated, which is then null."}
          trend_period_assumed: {topic: review, severity: note, meaning:
            "There is no future date, so the sensitivity to loss trend takes the future accident date to be two years
            after the latest year ends."}

          build_stopped: {topic: build, severity: error, meaning:
            "The last `dbt build` failed or was interrupted before it reached `findings`, so some tables are of an
            earlier build. Mend the cause, and build again."}
          build_partial: {topic: build, severity: warning, meaning:
            "The last dbt command rebuilt some of onlevel's seeds or models and not `findings`, so the checks were not
            all run. Run the whole `dbt build`."}
          coverage_left_out: {topic: build, severity: warning, meaning:
            "With `onlevel build --keep-going`, a coverage that has an error is left out, and its segment has no overall
            change. The message gives the error."}
