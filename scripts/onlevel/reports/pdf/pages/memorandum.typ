// The memorandum of a copy for filing. Its blocks are those of markdown.py.

#import "style.typ": *
#import "front.typ": section

#let styles = (strong: strong, em: emph, s: strike)
#let alignments = (left: left, center: center, right: right)

#let words-of(part, longest: 60) = for (words, own) in part.runs {
  let body = if "code" in own { raw(words) } else { typed(words, longest: longest) }
  for name in own.filter(name => name != "code") { body = styles.at(name)(body) }
  body
}

#let table-of(part) = {
  let (head, ..rows) = part.blocks.map(group => group.blocks).flatten().map(row => row.blocks)
  let cell(each) = words-of(each, longest: calc.max(12, calc.quo(120, head.len())))
  table(
    columns: head.len(),
    align: head.map(each => alignments.at(each.align)),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + navy } else { hairline }),
    inset: (x: 7pt, y: 4pt),
    table.header(..head.map(each => caption(cell(each)))),
    // A row stays on one page, unless it may need more than a page.
    ..for row in rows {
      let size = row.map(each => each.runs.map(run => run.first().len())).flatten().sum(default: 0)
      row.map(each => table.cell(breakable: size > 600, cell(each)))
    },
  )
}

#let to-sign = block(above: 40pt, grid(
  columns: (260pt, 130pt),
  column-gutter: 24pt,
  ..([Signature], [Date]).map(grid.cell.with(stroke: (top: 0.6pt + ink), inset: (top: 4pt))),
))

#let drawn(parts) = for (index, part) in parts.enumerate() {
  let kind = part.kind
  if kind == "p" {
    // A signature is never alone on its page.
    let is-signed = parts.at(index + 1, default: part).kind == "signature"
    block(spacing: 7pt, sticky: is-signed, words-of(part))
  } else if kind in ("ul", "ol") {
    let items = part.blocks.map(item => [#drawn(item.blocks)])
    block(spacing: 7pt, if kind == "ul" { list(..items) } else { enum(start: part.start, ..items) })
  } else if kind == "table" {
    block(spacing: 10pt, table-of(part))
  } else if kind == "blockquote" {
    block(spacing: 7pt, stroke: (left: hairline), inset: (left: 10pt), drawn(part.blocks))
  } else if kind == "code" {
    raw(block: true, part.runs.map(array.first).sum(default: ""))
  } else if kind == "hr" {
    line(length: 100%, stroke: hairline)
  } else if kind == "signature" {
    to-sign
  } else {
    let size = if kind == "h1" { 11.5pt } else if kind == "h2" { 10.5pt } else { 10pt }
    block(above: 14pt, below: 7pt, sticky: true, text(size: size, caption(words-of(part))))
  }
}

#let memorandum(parts) = section([Memorandum], {
  set list(spacing: 5pt)
  set enum(spacing: 5pt)
  block(width: 88%, drawn(parts))
})

// Along the top of every page, and across it, so that no page passes for a clean one.
#let stamp(words) = {
  let red = rgb("#b3261e")
  place(top, block(width: 100%, fill: red, inset: 5pt, align(center, text(fill: white, strong(words)))))
  place(center + horizon, rotate(-25deg, text(size: 90pt, fill: red.transparentize(85%))[OUT OF DATE]))
}
