// An exhibit whose sheets run on under one title, with the notes that they share printed once.

#import "style.typ": *
#import "sheet.typ": chart-of, marks-of, note-list, parameter-list, tables-of
#import "tables.typ": natural-width

#let gap = 20pt
// An exhibit of more sheets has its notes first, since they would be pages away at its end.
#let few = 6

#let part(title, body) = block(below: 9pt, block(sticky: true, below: 6pt, caption(title)) + body)

// Notes in two columns, each group under the numbers of its sheets, and then what is selected.
#let shared-notes(shared) = {
  let notes = for group in shared.groups {
    let halves = group.notes.chunks(calc.ceil(group.notes.len() / if group.notes.len() > 3 { 2 } else { 1 }))
    part(
      if group.title == "" [Notes to every sheet] else [Notes to #lower(group.title)],
      grid(columns: (1fr,) * halves.len(), column-gutter: gap, ..halves.map(note-list)),
    )
  }
  let others = {
    if shared.parameters != () { part([Parameters], parameter-list(shared.parameters)) }
    if shared.has_selections {
      let key = block(below: 5pt, text(fill: blue)[† Selected, not derived.])
      part([Selections], key + note-list(shared.reasons))
    }
  }
  let parts = ((1fr, notes), (170pt, others)).filter(((_, body)) => body != none)
  if parts == () { return }
  block(above: 0pt, inset: (x: 5.5pt, bottom: 8pt), grid(
    columns: parts.map(array.first), column-gutter: gap, ..parts.map(array.last),
  ))
}

#let parameters-of(sheet) = sheet.parameters.map(((symbol, heading, figure, is_selected)) => box({
  [#symbol, #typed(lower(heading.first()) + heading.slice(1)): ]
  if is_selected { selected(figure) } else { figure }
})).join(h(16pt, weak: true))

#let subtitle-of(sheet) = block(inset: (x: 5.5pt), {
  text(size: 10.5pt, caption(sheet.name + ".") + [ ] + typed(sheet.subtitle, longest: 40))
  if sheet.parameters != () { block(above: 5pt, parameters-of(sheet)) }
})

// A sheet as `body`, a generous guess at its `height`, and the `charts` left to follow it.
#let sheet-of(sheet, room) = {
  let (pieces, charts) = tables-of(sheet, room)
  let notes = sheet.notes + sheet.reasons.map(reason => "† " + reason)
  let body = titled(subtitle-of(sheet), spacing: 4pt, {
    marks-of(sheet)
    pieces.map(piece => piece.body).join()
    if notes != () { block(above: 0pt, inset: (x: 5.5pt), note-list(notes)) }
  })
  (body: body, height: pieces.map(piece => piece.height).sum(default: 0pt), charts: charts)
}

// What fits a page is kept on one. What is surely longer is not measured. Needs a context.
#let kept((body, height)) = {
  let fits = height < 1.3 * body-height and measure(body, width: body-width).height < body-height - 30pt
  block(breakable: not fits, body)
}

#let draw-run(exhibit) = {
  let title = title-block(exhibit.sheets.first().title, reference: exhibit.shared.reference)
  set text(size: 9pt)
  context {
    let sheets = exhibit.sheets.map(sheet => (
      sheet + (tables: sheet.tables.map(data => data + (is_tight: true)))
    ))
    // Narrow sheets stand two or three abreast, unless they have charts of their own.
    let widest = calc.max(200pt, ..sheets.map(sheet => sheet.tables.map(natural-width)).flatten())
    let has-charts = sheets.any(sheet => sheet.charts.any(chart => chart.is_of_sheet))
    let fitting = calc.floor((body-width + gap) / (widest + gap))
    let abreast = if has-charts { 1 } else { calc.clamp(fitting, 1, sheets.len()) }
    let room = (body-width + gap) / abreast - gap
    let rows = for row in sheets.map(sheet => sheet-of(sheet, room)).chunks(abreast) {
      let body = grid(columns: (room,) * abreast, column-gutter: gap, ..row.map(sheet => sheet.body))
      ((pad(top: 3pt, bottom: 9pt, body), calc.max(..row.map(sheet => sheet.height))),)
      for sheet in row { sheet.charts.map(chart => (pad(bottom: 9pt, chart-of(chart)), 0pt)) }
    }
    let notes = [#shared-notes(exhibit.shared)]
    // The notes stay with the first or the last sheets, so as not to stand alone on a page.
    if sheets.len() > few {
      rows.first().first() = block(sticky: true, below: 0pt, notes) + block(above: 0pt, rows.first().first())
    } else {
      rows.last().first() = block(below: 0pt, rows.last().first()) + notes
    }
    rows.first().first() = heading(exhibit.title) + rows.first().first()
    block(below: 10pt, titled(title, ..rows.map(kept)))
  }
}
