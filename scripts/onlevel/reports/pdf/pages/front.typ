// The pages before the exhibits.

#import "style.typ": *
#import "tables.typ": figures-table

#let cover(data) = page(header: none, footer: none, margin: 1.2in, {
  place(top + left, dx: -1.2in, dy: -1.2in, rect(width: 0.4in, height: paper.height, fill: navy))
  v(1fr)
  text(size: 32pt, weight: "bold", fill: navy, typed(data.insurer, longest: 30))
  if data.jurisdiction != none {
    block(above: 18pt, text(size: 22pt, typed(data.jurisdiction, longest: 40)))
  }
  block(spacing: 22pt, line(length: 100%, stroke: 1pt + navy))
  text(size: 17pt, fill: grey, data.subject)
  v(1.2fr)
  set text(size: 11.5pt)
  grid(
    columns: (auto, 1fr),
    column-gutter: 22pt,
    row-gutter: 9pt,
    ..for (name, fact) in data.facts { (text(fill: grey, name), typed(fact, longest: 60)) },
  )
})

// The first page of a copy for filing, in place of a cover.
#let request(data) = page(header: none, {
  heading[The request]
  text(size: 22pt, weight: "bold", fill: navy, typed(data.insurer, longest: 30))
  let words = (data.subject, data.jurisdiction).filter(word => word != none).join(" · ")
  block(above: 10pt, text(size: 14pt, fill: grey, typed(words, longest: 40)))
  block(spacing: 12pt, line(length: 100%, stroke: 1pt + navy))
  grid(
    columns: (auto, 1fr),
    column-gutter: 22pt,
    row-gutter: 6pt,
    ..for (name, fact) in data.facts { (text(fill: grey, name), typed(fact, longest: 60)) },
  )
  for part in data.request {
    block(above: 18pt, below: 6pt, sticky: true, text(size: 12pt, caption(part.title)))
    context figures-table(part.table).body
  }
})

#let section(title, body) = {
  pagebreak(weak: true)
  titled(title-block(title), heading(title) + body)
}

#let contents(exhibits, note: none) = {
  show outline.entry: entry => {
    let is-main = entry.level == 1
    block(
      above: if is-main { 11pt } else { 5pt },
      below: 5pt,
      sticky: is-main,
      inset: (left: if is-main { 0pt } else { 14pt }),
      link(entry.element.location(), grid(
        columns: (1fr, 22pt),
        (if is-main { caption(entry.body()) } else { entry.body() })
          + h(4pt)
          + box(width: 1fr, text(fill: grey, repeat(gap: 2.5pt)[.])),
        align(right + bottom, entry.page()),
      )),
    )
  }
  let head = {
    heading(outlined: false, bookmarked: true)[Contents]
    block(below: 12pt, title-block[Contents])
    if note != none { block(below: 8pt, text(size: 9pt, note)) }
  }
  let segments = exhibits.map(exhibit => exhibit.sheets.filter(sheet => sheet.entry != none).len())
  let is-long = 18pt * (exhibits.len() + 2) + 12pt * segments.sum(default: 0) > body-height - 40pt
  if note != none and not is-long {
    // In a copy for filing they share the memorandum's last page, if there is room.
    block(above: 24pt, breakable: false, head + outline(title: none))
  } else {
    pagebreak(weak: true)
    head + columns(if is-long { 2 } else { 1 }, gutter: 36pt, outline(title: none))
  }
}

// A segment's charts share a page, unless that would make them too small to read.
#let chart-group(charts) = {
  let room = body-height - 34pt
  let together = (room - 30pt * charts.len()) / charts.map(chart => chart.height).sum()
  let fits = together >= 0.6pt
  let pixel = if fits { calc.min(together, 0.95pt) } else { 0.8pt }
  for (index, chart) in charts.enumerate() {
    let pixel = calc.min(pixel, body-width / chart.width, (room - 45pt) / chart.height)
    let picture = image(bytes(chart.svg), format: "svg", alt: chart.alt, width: chart.width * pixel)
    block(breakable: false, sticky: fits and index < charts.len() - 1, below: 13pt, width: 100%, {
      block(below: 7pt, caption(typed(chart.title, longest: 40)))
      align(center, picture)
    })
  }
}

#let summary(data) = section([Summary of the indications], {
  if data.summary == none {
    block(below: 20pt, data.summary_note)
  } else {
    context figures-table(data.summary).body
    block(below: 20pt, inset: (x: 5.5pt), text(size: 9pt, data.summary_note))
  }
  data.charts.map(chart-group).join()
})

#let findings(data) = section([Findings], {
  block(below: 10pt, data.findings_count)
  if data.findings == () { return }
  table(
    columns: (58pt, 175pt, 1fr),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + navy } else { hairline }),
    inset: (x: 5.5pt, y: 5.5pt),
    table.header(..([Severity], [Rule and source], [Finding]).map(caption)),
    ..for (severity, rule, source, message) in data.findings {
      (
        if severity == "Note" { severity } else { text(fill: amber, strong(severity)) },
        table.cell(breakable: false, rule + if source != "" {
          linebreak() + text(fill: grey, typed(source, longest: 32))
        }),
        typed(message, longest: 60),
      )
    },
  )
})

#let reasons(listed) = section(listed.title, table(
  columns: (150pt, 165pt, 95pt, 1fr),
  stroke: (x, y) => (bottom: if y == 0 { 0.6pt + navy } else { hairline }),
  inset: (x: 5.5pt, y: 4.5pt),
  table.header(..listed.headings.map(caption)),
  ..for (owner, selection, value, words) in listed.rows {
    (
      typed(owner, longest: 26),
      // It keeps its row on one page, unless the reason may need more than a page.
      table.cell(breakable: words.len() > 1000, typed(selection, longest: 28)),
      typed(value, longest: 18),
      typed(words, longest: 45),
    )
  },
))
