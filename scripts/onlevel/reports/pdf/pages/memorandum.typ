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
