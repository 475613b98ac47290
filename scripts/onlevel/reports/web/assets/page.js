// The contents fold away on a narrow screen, and folded findings open for printing.

const contents = document.getElementById("contents");
const narrow = matchMedia("screen and (max-width: 62rem)");
const fitContents = () => (contents.open = !narrow.matches);

fitContents();
narrow.addEventListener("change", fitContents);
contents.addEventListener("click", (event) => {
  if (event.target.closest("a")) fitContents();
});

addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("main details")) folded.open = true;
});
