// Lays out the report that pdf_data.py writes as JSON.
#let data = json(bytes(sys.inputs.data))
#let colour(tone) = if tone == "" { rgb("#16181c") } else { rgb(data.colours.at(tone)).darken(12%) }
#let navy = rgb("#173a5e")
#let hairline = 0.4pt + luma(200)

#let inline(it) = {
  let body = it.pieces.map(((piece, style)) => {
    if style == "italic" { emph(piece) } else if style == "subscript" { h(0.06em) + sub(typographic: false, size: 0.72em, piece) } else { piece }
  }).join()
  if it.tone != "" { body = text(fill: colour(it.tone), body) }
  if it.bold { strong(body) } else { body }
}

#let target(anchor) = label("at-" + str(anchor))
// The page of a heading in an earlier part is given.
#let page-of(it) = if it.page != none { str(it.page) } else {
  context link(target(it.anchor), str(counter(page).at(target(it.anchor)).first()))
}

#let cell(it) = if it.is == "Text" { inline(it) } else if it.is == "Link" { page-of(it) } else {
  let filled = rect(width: calc.clamp(it.fraction, 0, 1) * 100%, height: 100%, fill: colour(it.label.tone))
  box(width: 17mm, height: 0.62em, fill: luma(228), filled) + h(0.5em) + inline(it.label)
}

#let render(it) = if it.is == "Text" {
  block(inline(it))
} else if it.is == "Heading" {
  let title = heading(level: it.level, outlined: it.anchor != none, inline(it.text))
  if it.anchor == none { title } else [#title#target(it.anchor)]
} else if it.is == "Link" {
  block(spacing: 0.55em, [#inline(it.text), #data.page #page-of(it).])
} else if it.is == "Banner" {
  let tone = colour(it.headline.tone)
  block(width: 100%, inset: (x: 0.9em, y: 0.7em), fill: tone.lighten(92%), stroke: (left: 3pt + tone), breakable: false,
    (text(1.15em, inline(it.headline)), ..it.lines.map(inline)).join(linebreak()))
} else if it.is == "Bullets" {
  list(..it.items.map(inline))
} else if it.is == "Table" {
  table(
    columns: it.widths.map(share => share * 1fr),
    inset: (x: 0.45em, y: if it.boxed { 0.45em } else { 0.3em }),
    stroke: (x, y) => if it.boxed { 0.4pt + luma(140) } else if y == 0 and it.header.len() > 0 { (bottom: 0.7pt + navy) } else { (bottom: hairline) },
    ..if it.header.len() > 0 { (table.header(..it.header.map(cell)),) },
    ..it.rows.flatten().map(one => table.cell(breakable: it.boxed, cell(one))),
  )
} else if it.is == "Picture" {
  align(center, image(bytes(it.svg), format: "svg", width: calc.min(it.width, 174) * 1mm))
} else {
  let description = text(0.95em, inline(it.description))
  let source = text(0.95em, {
    if it.remark != none { inline(it.remark) + h(1em) }
    text(fill: colour("muted"), it.reference)
  })
  let lines = for row in it.rows {
    for (i, line) in row.enumerate() {
      let equation = math.equation(block: true, eval(line, mode: "math").body)
      block(above: 0.65em, below: 0pt, inset: (left: if i == 0 { 1.2em } else { 3em }), equation)
    }
  }
  block(width: 100%, breakable: false, spacing: 0.55em, stroke: (top: hairline), inset: (top: 0.45em), if it.short {
    grid(columns: (54mm, 1fr, auto), description, lines, source)
  } else {
    grid(columns: (1fr, auto), column-gutter: 1em, description, source)
    lines
  })
}

#set document(title: data.title.pieces.map(piece => piece.first()).join())
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 9.5pt, lang: data.lang, fill: colour(""), ligatures: false)
#set par(leading: 0.5em, spacing: 0.9em)
#let small = text.with(8pt, fill: colour("muted"))
#let total(number) = box(width: 9mm, align(left, "\u{a0}" + number))
#let is-stamp = data.cover == none and data.chapters.len() == 0
#set page(paper: "a4", margin: (x: 18mm, top: 19mm, bottom: 18mm), header-ascent: 2.5mm, footer: context small({
  if is-stamp { h(1fr) + total(str(data.first)) } else {
    data.footer + h(1fr) + data.page + " " + counter(page).display("1") + " " + data.of
    total(if data.first == none { str(counter(page).final().first()) } else { "" })
  }
}))
#let header(chapter) = grid(columns: (1fr, auto), align: bottom, column-gutter: 1em, text(8pt, fill: colour("muted"), inline(chapter.header)),
  if data.logo != "" { image(bytes(data.logo), format: "svg", height: 9mm) })
#show regex("[^\\s]{32,}"): word => word.text.clusters().map(box).join()  // A very long word may break anywhere.
#show math.frac: math.display  // A fraction within a fraction keeps its size.
#show math.equation: set align(left)
#show math.equation: set block(spacing: 0pt)
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set block(above: 1.1em, below: 0.55em)

#for (i, chapter) in (data.cover, ..data.chapters).filter(chapter => chapter != none).enumerate() {
  set page(header: header(chapter))
  pagebreak(weak: true)
  if i == 0 and data.first != none { counter(page).update(data.first) }
  let front(size, title) = text(size * 1pt, {
    show heading.where(level: 2): set text(size: 1.1 * size * 1pt)
    show heading.where(level: 2): set block(above: 0.9em, below: 0.5em)
    render(title)
    chapter.front.map(render).join()
  })
  // A sheet's size is an estimate, and here it can be measured.
  if not chapter.one_page { front(chapter.size, chapter.title) } else { context {
    let size = chapter.size
    let height(size) = measure(front(size, (..chapter.title, anchor: none)), width: 174mm).height
    while size > 8 and height(size) > 260mm { size -= 0.5 }
    front(size, chapter.title)
  } }
  if chapter.rest.len() > 0 {
    pagebreak(weak: true)
    chapter.rest.map(render).join()
  }
}
