// A table of figures. Columns that do not fit the page go on in further tables.

#import "style.typ": *

#let gutter = 5.5pt
#let tight-gutter = 3.5pt
#let widest-label = 165pt
#let narrowest-wrapped-label = 105pt
#let widest-column = 86pt
// Up to this many lines of text, a table is never divided between pages, and nor is a run of
// rows that share a label.
#let short = 23
#let long = 100

#let word-break = regex(" |\b-\b")

#let width-of(words) = calc.max(0pt, ..words.map(word => measure(word).width))

// Bold type is wider, by up to this much.
#let boldness = 1.13

#let heading-width(heading) = calc.min(width-of(heading.split(word-break)) * boldness + 2pt, 90pt)

// Column numbers, in the fewest parts that fit, and then as evenly as they can be shared.
#let divided(widths, room) = {
  let packed(most) = {
    let (parts, used) = (((),), 0pt)
    for (index, width) in widths.enumerate() {
      if parts.last() != () and (used + width > room or parts.last().len() == most) {
        parts.push(())
        used = 0pt
      }
      parts.last().push(index)
      used += width
    }
    parts
  }
  let count = packed(widths.len()).len()
  range(calc.div-euclid(widths.len(), count), widths.len() + 1)
    .map(packed)
    .find(parts => parts.len() == count)
}

// How many lines each first label spans, by the line that it starts on.
#let runs-of(lines) = {
  let (spans, start, depth) = ((0,) * lines.len(), 0, 0)
  for (index, line) in lines.enumerate() {
    let continues = line.labels.len() > 1 and line.labels.first() == lines.at(start).labels.first()
    if not continues or depth + line.depth > short { (start, depth) = (index, 0) }
    spans.at(start) += 1
    depth += line.depth
  }
  spans
}

// Typst remembers every call of a function, so what is done for each figure is done in a loop.
#let figures-of(line, part, texts: ()) = {
  let figures = line.figures
  for column in texts { figures.at(column) = typed(figures.at(column)) }
  for column in line.selected { figures.at(column) = selected(figures.at(column)) }
  figures.slice(part.first(), part.last() + 1)
}

// A row has its `cells`, and the `lines` in them.
#let rows-of(lines, part, is-grouped, texts) = {
  let tail = calc.max(0, lines.len() - 3)
  for (index, (line, span)) in lines.zip(runs-of(lines)).enumerate() {
    // A rule after every fifth line guides the eye along a long table.
    let is-fifth = not is-grouped and lines.len() > short and calc.rem(index, 5) == 0
    let is-ruled = index > 0 and ((is-grouped and span > 0) or line.is_total or is-fifth)
    // An empty first column ties together the lines of a run, or else the last lines of the table,
    // so that no total stands alone on a page.
    let tied = if is-grouped { span } else if index == tail { lines.len() - tail } else {
      int(index < tail)
    }
    let bodies = line.labels.map(typed) + figures-of(line, part, texts: texts)
    if span == 0 { bodies.first() = [] }
    let cells = {
      if is-ruled { (table.hline(start: 1, stroke: hairline),) }
      if tied > 0 { (table.cell(rowspan: tied, breakable: false)[],) }
      if line.is_total { for body in bodies { (table.cell(fill: tint, strong(body)),) } } else { bodies }
    }
    ((lines: (line,), cells: cells),)
  }
}

// A long matrix has a cell for each column of up to five lines. A cell for each figure would take
// several times the memory.
#let stacked-rows-of(lines, part) = {
  let stacks = ()
  for line in lines {
    let last = stacks.at(-1, default: (none,)).last()
    let continues = last != none and last.labels.first() == line.labels.first()
    if continues and not line.is_total and not last.is_total and stacks.last().len() < 5 {
      if line.depth == 1 { stacks.last().push(line); continue }
    }
    stacks.push((line + (is-first: not continues),))
  }
  for stack in stacks {
    let first = stack.first()
    let name = text(fill: if first.is-first { ink } else { grey }, typed(first.labels.first()))
    let across = for line in stack { ((typed(line.labels.last()), ..figures-of(line, part)),) }
    let cells = for (column, body) in across.first().enumerate() {
      for texts in across.slice(1) { body += "\n" + texts.at(column) }
      (if first.is_total { table.cell(fill: tint, strong(body)) } else { body },)
    }
    ((lines: stack, cells: (table.hline(stroke: hairline), table.cell(breakable: false)[], name, ..cells)),)
  }
}

// Typst sets every cell of a row several times over to find its height, unless it is given. Only
// plain lines whose labels do not wrap have a height that is known. Needs a context.
#let heights-of(rows, rooms, text-rooms, padding) = {
  let one = measure[0].height
  let fits(label, room) = {
    let size = measure(label)
    size.width < room and size.height <= one
  }
  for (lines,) in rows {
    let is-plain = true
    for line in lines {
      is-plain = is-plain and not line.is_total and line.selected == ()
      for (label, room) in line.labels.zip(rooms) { is-plain = is-plain and fits(label, room) }
      for (column, room) in text-rooms { is-plain = is-plain and fits(line.figures.at(column), room) }
    }
    (if is-plain { lines.len() * (one + par.leading) - par.leading + padding } else { auto },)
  }
}

#let leading-of(data) = if data.caption != none { 1.5pt } else if "is_tight" in data { 1.9pt } else if data.lines.len() > short {
  2pt
} else if data.lines.len() > 8 { 2.4pt } else { 3.3pt }

#let depth-of(lines) = lines.map(line => line.depth).sum(default: 0)

#let drawn(data, (lines, part, labels, widths, gutter, title)) = {
  let keys = labels.len() + 1
  let headings = part.map(column => data.headings.at(column))
  let is-numbered = headings.any(heading => heading.number != "")
  let leading = leading-of(data)
  let is-stacked = data.caption != none and lines.len() > long
  let text-rooms = part.zip(widths.map(width => width - 2 * gutter))
    .filter(((column, _)) => data.headings.at(column).is_text)
  let rows = if is-stacked { stacked-rows-of(lines, part) } else {
    rows-of(lines, part, labels.len() > 1, text-rooms.map(array.first))
  }
  let head = table.cell.with(align: bottom)
  set par(leading: 2.4pt) if is-stacked
  block(breakable: depth-of(lines) > short, above: 0pt, below: if "is_tight" in data { 6pt } else { 10pt }, context table(
    columns: (0pt, ..labels, ..widths),
    rows: (auto,) * (int(title != none) + int(is-numbered) + 1)
      + heights-of(rows, labels.map(width => width - 2 * gutter), text-rooms, 2 * leading),
    stroke: none,
    inset: (0pt,) + ((x: gutter, y: leading),) * (labels.len() + part.len()),
    align: (left + top,) * keys + headings.map(heading => top + if heading.is_text { left } else { right }),
    table.header(
      ..if title != none {
        (head(colspan: keys + part.len(), inset: (x: gutter, bottom: 6pt), caption(title)),)
      },
      [],
      ..(data.keys + headings.map(heading => heading.text)).map(words => head(caption(typed(words)))),
      ..if is-numbered {
        ([],) * keys + headings.map(heading => head(text(fill: grey, heading.number)))
      },
      table.hline(stroke: 0.6pt + navy),
    ),
    ..for row in rows { row.cells },
    table.hline(stroke: 0.6pt + navy),
  ))
}

// Spare room goes to the narrowest columns first, which evens them out.
#let evened(widths, room) = {
  let even = 0pt
  for (taken, width) in widths.sorted().rev().enumerate() {
    even = calc.min(widest-column, room / (widths.len() - taken))
    if width <= even { break }
    room -= width
  }
  widths.map(width => calc.max(width, even))
}

// The size of type, and the widths of the columns of labels and of figures. Wrapped labels and
// slightly smaller type are easier to read than a table in two parts. Needs a context.
#let fitted(data, width) = {
  let labels = data.keys.zip(data.widest_labels).map(((key, labels)) => {
    calc.max(heading-width(key), width-of(labels) * 1.05, 26pt)
  })
  let widths = data.headings.map(heading => {
    calc.max(heading-width(heading.text), width-of(heading.widest.map(strong)) + 1.5pt)
  })
  let attempt(scale, gutter, cap) = {
    let padded(width) = width * scale + 2 * gutter
    let wrapped(width) = padded(calc.min(width, cap))
    let columns = widths.zip(data.headings).map(((width, heading)) => {
      if heading.is_text { wrapped(width) } else { padded(width) }
    })
    (scale, gutter, labels.map(wrapped), columns)
  }
  let attempts = (
    // A matrix has many lines, and is to fit a page.
    ..if data.caption == none { ((1, gutter, widest-label), (0.95, tight-gutter, widest-label)) },
    ..if data.caption != none { ((0.88, tight-gutter, widest-label),) },
    ..(0.95, 0.9, 0.85, 0.8).map(scale => (scale, tight-gutter, narrowest-wrapped-label)),
  ).map(choice => attempt(..choice))
  let fit = attempts.find(((_, _, labels, widths)) => (labels + widths).sum() <= width)
  if fit != none { fit } else if data.caption != none {
    attempt(0.8, tight-gutter, widest-label)
  } else { attempt(0.95, gutter, narrowest-wrapped-label) }
}

// What the table needs, with nothing wrapped or made smaller. Needs a context.
#let natural-width(data) = {
  let (_, _, labels, widths) = fitted(data, 1e4pt)
  (labels + widths).sum() + 1pt
}

// The table as `body`, and a generous guess at its `height`. Needs a context.
#let figures-table(data, width: body-width) = {
  let (scale, gutter, labels, widths) = fitted(data, width)
  let room = width - labels.sum(default: 0pt)
  let parts = divided(widths, room).enumerate().map(((index, part)) => {
    let (title, lines) = (data.caption, data.lines)
    if title != none and index > 0 {
      title += ", continued"
      // The late ages of a triangle have only its early years.
      lines = lines.filter(line => part.any(column => line.figures.at(column) != ""))
    }
    (lines, part, labels, evened(part.map(column => widths.at(column)), room), gutter, title)
  })
  (
    body: text(size: scale * 1em, parts.map(part => drawn(data, part)).join()),
    height: parts.map(part => 60pt + (7pt * scale + 2 * leading-of(data)) * depth-of(part.first())).sum(),
  )
}
