// One sheet of an exhibit: its title block, tables and notes.

#import "style.typ": *
#import "tables.typ": figures-table

#let note-list(notes) = for note in notes {
  block(spacing: 5pt, par(hanging-indent: 14pt, typed(note, longest: 40)))
}

#let parameter-list(parameters) = grid(
  columns: (auto, 1fr, auto),
  column-gutter: 8pt,
  row-gutter: 5pt,
  align: (left, left, right),
  ..for (symbol, heading, figure, is_selected) in parameters {
    (symbol, typed(heading), if is_selected { selected(figure) } else { figure })
  },
)

// Lines of text, at the worst.
#let depth-of(notes) = notes.map(note => calc.ceil(note.len() / 45)).sum(default: 0)

// The notes side by side as `body`, and a generous guess at their `height`.
#let notes-of(sheet) = {
  let part(width, title, depth, body) = (
    (width: width, depth: depth, body: block(sticky: true, below: 6pt, caption(title)) + body),
  )
  let has-room = (sheet.reasons == () or sheet.charts.any(chart => chart.is_of_sheet)) and sheet.notes.len() > 3
  let halves = sheet.notes.chunks(calc.max(1, calc.ceil(sheet.notes.len() / (1 + int(has-room)))))
  let parts = ()
  for (index, notes) in halves.enumerate() {
    let title = if index == 0 [Notes] else { hide[Notes] }
    parts += part(1fr, title, depth-of(notes), note-list(notes))
  }
  if sheet.parameters != () {
    parts += part(160pt, [Parameters], sheet.parameters.len(), parameter-list(sheet.parameters))
  }
  if sheet.has_selections {
    let key = block(below: 5pt, text(fill: blue)[† Selected, not derived.])
    let width = if sheet.reasons == () { 96pt } else { 1.1fr }
    parts += part(width, [Selections], depth-of(sheet.reasons) + 1, key + note-list(sheet.reasons))
  }
  if parts == () { return (body: none, height: 0pt) }
  let height = 14pt + 11pt * calc.max(..parts.map(part => part.depth))
  let body = grid(
    columns: parts.map(part => part.width),
    column-gutter: 22pt,
    ..parts.map(part => part.body),
  )
  (
    body: block(breakable: height > body-height / 2, inset: (x: 5.5pt), text(size: 9pt, body)),
    height: height,
  )
}

// A chart under its sheet, as `body`, and its `height`.
#let chart-of(chart) = {
  let pixel = calc.min(0.62pt, (body-width - 11pt) / chart.width, (body-height - 90pt) / chart.height)
  let picture = image(bytes(chart.svg), format: "svg", alt: chart.alt, width: chart.width * pixel)
  let body = block(breakable: false, above: 12pt, below: 16pt, inset: (x: 5.5pt), {
    block(below: 6pt, caption(typed(chart.title, longest: 40)))
    picture
  })
  (body: body, height: chart.height * pixel + 30pt)
}

#let draw-sheet(sheet) = context {
  let title = title-block(
    sheet.title,
    subtitle: if sheet.subtitle != "" { typed(sheet.subtitle, longest: 60) },
    reference: sheet.reference,
  )
  let room = if sheet.is_paired { half-width } else { body-width }
  let pieces = (..sheet.tables.map(data => figures-table(data, width: room)), notes-of(sheet))
  // A chart of all a segment's sheets is not put under the title of the last.
  let charts = if sheet.is_paired { () } else { sheet.charts }
  pieces += charts.filter(chart => chart.is_of_sheet).map(chart-of)
  // A small sheet is kept whole, and shares a page if there is room. One of about a page starts
  // its own, and a longer one runs on. The height is guessed, with a wide margin, because measuring
  // it would lay out every table twice.
  let height = pieces.map(piece => piece.height).sum()
  let is-small = sheet.is_paired or height < 0.6 * body-height
  if not is-small and height < 1.05 * body-height { pagebreak(weak: true) }
  block(breakable: not is-small, below: 16pt, titled(title, {
    // The contents list each exhibit and segment, and the bookmarks each sheet.
    if sheet.exhibit != none { heading(sheet.exhibit) }
    if sheet.entry != none { heading(level: 2, bookmarked: false, sheet.entry) }
    heading(level: 2, outlined: false, bookmarked: true, sheet.bookmark)
    pieces.map(piece => piece.body).join()
  }))
  for chart in charts.filter(chart => not chart.is_of_sheet) { chart-of(chart).body }
}

#let is-narrow(sheet) = {
  let is-brief = sheet.parameters == () and not sheet.has_selections and sheet.notes.len() <= 3
  is-brief and sheet.subtitle.len() < 50 and sheet.title.len() < 25 and sheet.tables.len() == 1 and {
    let (keys, headings, lines) = sheet.tables.first()
    keys.len() + headings.len() <= 4 and lines.len() <= 20 and lines.all(line => line.depth == 1)
  }
}

// Narrow sheets stand two abreast.
#let draw-exhibit(exhibit) = {
  let is-paired = exhibit.sheets.len() > 1 and exhibit.sheets.all(is-narrow)
  let drawn = exhibit.sheets.enumerate().map(((index, sheet)) => draw-sheet(
    sheet + (exhibit: if index == 0 { exhibit.title }, is_paired: is-paired),
  ))
  if not is-paired { return drawn.join() }
  for (pair, sheets) in drawn.chunks(2).zip(exhibit.sheets.chunks(2)) {
    block(breakable: false, below: 16pt, grid(
      columns: (half-width, half-width), column-gutter: 1fr, ..pair,
    ))
    for sheet in sheets { for chart in sheet.charts { chart-of(chart).body } }
  }
}
