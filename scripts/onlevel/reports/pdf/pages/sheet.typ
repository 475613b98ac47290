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
  let has-room = sheet.reasons == () and sheet.notes.len() > 3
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

#let draw-sheet(sheet, marks) = context {
  let title = title-block(
    sheet.title,
    subtitle: if sheet.subtitle != "" { typed(sheet.subtitle, longest: 60) },
    reference: sheet.reference,
  )
  let pieces = (..sheet.tables.map(figures-table), notes-of(sheet))
  // A small sheet is kept whole, and shares a page if there is room. Its height is guessed, with
  // a wide margin, because measuring it would lay out every table twice.
  let is-small = pieces.map(piece => piece.height).sum() < 0.6 * body-height
  if not is-small { pagebreak(weak: true) }
  block(
    breakable: not is-small,
    below: 22pt,
    titled(title, marks + pieces.map(piece => piece.body).join()),
  )
}
