"""Markdown as the plain lists that the memorandum's template reads. No text becomes markup."""

from collections.abc import Iterator, Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token

from onlevel.reports.filing import Record

# Its words, and their styles: strong, em, s or code.
Run = tuple[str, list[str]]


def blocks_of(markdown: str) -> list[Record]:
    """Each has its `kind`, which is an HTML tag's name, and `blocks`, or `runs` of words."""
    # A definition of a link would print as nothing, so it is left as typed.
    parser = MarkdownIt("commonmark", {"html": False}).disable("reference")
    opened = [block("")]
    for token in parser.enable(["table", "strikethrough"]).parse(markdown):
        if token.nesting < 0:
            opened.pop()
        elif token.type == "inline":
            opened[-1]["runs"] = list(_runs(token.children or []))
        else:
            found = block(token.tag, token.content.rstrip("\n"))
            found["start"] = token.attrs.get("start", 1)
            found["align"] = str(token.attrs.get("style", "left")).removeprefix("text-align:")
            opened[-1]["blocks"].append(found)
            opened += [found] * token.nesting
    blocks: list[Record] = opened[0]["blocks"]
    return blocks


def block(kind: str, words: str = "", blocks: Sequence[Record] = ()) -> Record:
    runs = [(words, [])] if words else list[Run]()
    return {"kind": kind, "runs": runs, "blocks": list(blocks), "align": "left"}


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Record:
    head = [block("tr", blocks=[block("th", text) for text in headings])]
    body = [block("tr", blocks=[block("td", text) for text in row]) for row in rows]
    return block("table", blocks=[block("thead", blocks=head), block("tbody", blocks=body)])


def _runs(tokens: list[Token]) -> Iterator[Run]:
    """A link or an image is only named, so that nothing is fetched or followed."""
    opened: list[Token] = []
    for token in tokens:
        styles = sorted({each.tag for each in opened} - {"a"})
        if token.nesting > 0:
            opened.append(token)
        elif token.nesting < 0:
            start = opened.pop()
            if start.tag == "a" and start.markup != "autolink":
                yield f" ({start.attrs['href']})", styles
        elif token.type == "image":
            yield f"[Image not printed: {token.content} ({token.attrs['src']})]", styles
        elif token.type.endswith("break"):
            yield "\n" if token.type == "hardbreak" else " ", styles
        else:
            yield token.content, styles + ["code"] * (token.type == "code_inline")
