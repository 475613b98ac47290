// The page, the colours, and text as users typed it.

#let ink = rgb("#1b1f24")
#let navy = rgb("#1d3a5f")
#let blue = rgb("#14509e")
#let grey = rgb("#59616b")
#let amber = rgb("#8f4b00")
#let hairline = 0.4pt + rgb("#c3c9d1")
#let tint = rgb("#eef2f7")

#let paper = (width: 11in, height: 8.5in)
#let margin = (x: 0.65in, top: 0.65in, bottom: 0.55in)
#let body-width = paper.width - 2 * margin.x
#let half-width = body-width / 2 - 14pt
#let body-height = paper.height - margin.top - margin.bottom

// A word too long for its column may break anywhere, so that it cannot run over a figure.
#let long-word = regex("[^\s-]{17,}")
#let typed(words, longest: 16) = {
  if words.len() <= longest or not words.contains(long-word) { return words }
  show long-word: found => {
    let letters = found.text.clusters()
    if letters.len() > longest { letters.map(box).join() } else { found }
  }
  words
}

// The mark hangs in the gutter, so that the digits stay in line.
#let dagger = box(width: 0.36em, super(typographic: false, size: 0.7em, baseline: -0.3em)[†])
#let selected(figure) = text(fill: blue, figure + dagger + h(-0.36em))

#let caption(words) = text(fill: navy, weight: "bold", words)

// Headings only feed the contents and the bookmarks. This is what the reader sees.
#let title-block(title, subtitle: none, reference: none) = block(
  width: 100%,
  stroke: (bottom: 1pt + navy),
  inset: (bottom: 5pt),
  grid(
    columns: (1fr, auto),
    column-gutter: 24pt,
    row-gutter: 6pt,
    text(size: 14pt, weight: "bold", fill: navy, title),
    align(bottom, text(size: 11pt, weight: "bold", fill: navy, reference)),
    ..if subtitle != none { (grid.cell(colspan: 2, text(size: 11.5pt, subtitle)),) },
  ),
)

// A part of the document, whose title is repeated on each page that it runs to.
#let titled(title, spacing: 6pt, ..rows) = grid(
  columns: 100%,
  grid.header(pad(bottom: spacing, title)),
  ..rows,
)
