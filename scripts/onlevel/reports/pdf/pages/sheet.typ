// One sheet of an exhibit: its title block, tables and notes.

#import "style.typ": *
#import "tables.typ": figures-table, natural-width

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
  let has-room = (sheet.reasons == () or not sheet.stands_alone) and sheet.notes.len() > 3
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

#let pixel = 0.62pt
#let least-pixel = 0.55pt

#let picture-of(chart, room) = {
  let own = calc.min(pixel, room / chart.width, (body-height - 90pt) / chart.height)
  image(bytes(chart.svg), format: "svg", alt: chart.alt, width: chart.width * own)
}

#let chart-of(chart) = block(breakable: false, above: 12pt, below: 16pt, inset: (x: 5.5pt), {
  block(below: 6pt, caption(typed(chart.title, longest: 40)))
  picture-of(chart, body-width - 11pt)
})

// A sheet's tables as `pieces`, with its chart beside the last if there is room, and the `charts`
// that are left to follow. Needs a context.
#let tables-of(sheet, room) = {
  let pieces = sheet.tables.map(data => figures-table(data, width: room))
  let charts = sheet.charts
  if pieces != () and charts != () and charts.first().is_of_sheet {
    let (chart, last) = (charts.first(), sheet.tables.last())
    let needed = natural-width(last)
    let spare = room - needed - 14pt
    if spare >= chart.width * least-pixel {
      let width = calc.max(needed, calc.min(room - 14pt - chart.width * pixel, half-width - 20pt))
      pieces.last().body = block(above: 0pt, below: 8pt, grid(
        columns: (width, 1fr),
        column-gutter: 14pt,
        figures-table(last, width: width).body,
        block(breakable: false, {
          // The subtitle of a sheet that runs on is its chart's title too.
          if "is_tight" not in last { block(below: 6pt, caption(typed(chart.title, longest: 40))) }
          picture-of(chart, room - width - 14pt)
        }),
      ))
      charts = charts.slice(1)
    }
  }
  (pieces: pieces, charts: charts)
}

// The contents list each exhibit and segment, and the bookmarks each sheet.
#let marks-of(sheet) = {
  if sheet.entry != none { heading(level: 2, bookmarked: false, sheet.entry) }
  heading(level: 2, outlined: false, bookmarked: true, sheet.bookmark)
}

#let draw-sheet(sheet) = context {
  let title = title-block(
    sheet.title,
    subtitle: if sheet.subtitle != "" { typed(sheet.subtitle, longest: 60) },
    reference: sheet.reference,
  )
  let (pieces, charts) = tables-of(sheet, if sheet.is_paired { half-width } else { body-width })
  pieces.push(notes-of(sheet))
  let body = pieces.map(piece => piece.body).join()
  // A small sheet is kept whole, and shares a page if there is room. One of about a page starts
  // its own, and a longer one runs on. The height is guessed, with a wide margin, because measuring
  // it would lay out every table twice. A copy for filing has few sheets, and measures them.
  let height = pieces.map(piece => piece.height).sum()
  let is-small = sheet.is_paired or height < 0.6 * body-height
  if sheet.is_filed and not sheet.is_paired and height < 1.5 * body-height {
    is-small = measure(titled(title, body), width: body-width).height <= body-height
  }
  if not is-small and height < 1.05 * body-height { pagebreak(weak: true) }
  block(breakable: not is-small, below: 16pt, titled(title, {
    if sheet.exhibit != none { heading(sheet.exhibit) }
    marks-of(sheet)
    body
  }))
  if not sheet.is_paired { charts.map(chart-of).join() }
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
    for sheet in sheets { for chart in sheet.charts { chart-of(chart) } }
  }
}
