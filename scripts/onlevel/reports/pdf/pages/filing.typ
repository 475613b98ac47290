// A filing. Its data arrives as JSON, so no text of a user's is ever read as Typst.

#import "style.typ": *
#import "front.typ": contents, cover, findings, reasons, request, summary
#import "memorandum.typ": memorandum, stamp
#import "running.typ": draw-run
#import "sheet.typ": draw-exhibit

#let data = json(bytes(sys.inputs.filing))

#let running(left, right) = text(size: 9pt, fill: grey, grid(
  columns: (3fr, 1fr),
  column-gutter: 18pt,
  align: (start + bottom, end + bottom),
  left, right,
))

#set document(title: data.name + ": rate indications", author: data.insurer, date: none)
#set text(
  font: "Libertinus Serif",
  size: 10pt,
  fill: ink,
  number-type: "lining",
  number-width: "tabular",
  ligatures: false,
  hyphenate: false,
)
#set par(leading: 0.45em)
#set page(
  ..paper,
  margin: margin,
  foreground: if data.warning != none { stamp(data.warning) },
  header: running(strong(data.name), if data.scenario != none [Scenario: #data.scenario]),
  footer: running(
    data.footer,
    context [Page #counter(page).display() of #counter(page).final().first()],
  ),
)
#show heading: none

#if data.memorandum == none { cover(data) } else {
  request(data)
  memorandum(data.memorandum)
  contents(data.exhibits, note: data.rounding_note)
}
#if not data.is_filed {
  contents(data.exhibits)
  summary(data)
  findings(data)
  if data.reasons.rows != () { reasons(data.reasons) }
}

#pagebreak(weak: true)
#for exhibit in data.exhibits {
  if "shared" in exhibit { draw-run(exhibit) } else { draw-exhibit(exhibit) }
}
