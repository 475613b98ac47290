// The memorandum of a copy for filing.

#import "style.typ": *
#import "front.typ": section

#let memorandum(parts) = section([Memorandum], for (kind, words) in parts {
  let body = typed(words, longest: 60)
  if kind == "heading" {
    block(above: 14pt, below: 7pt, sticky: true, text(size: 11.5pt, caption(body)))
  } else {
    block(width: 80%, spacing: 7pt, if kind == "item" { list(body) } else { body })
  }
})

// Along the top of every page, and across it, so that no page passes for a clean one.
#let stamp(words) = {
  let red = rgb("#b3261e")
  place(top, block(width: 100%, fill: red, inset: 5pt, align(center, text(fill: white, strong(words)))))
  place(center + horizon, rotate(-25deg, text(size: 90pt, fill: red.transparentize(85%))[OUT OF DATE]))
}
