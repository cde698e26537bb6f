// The controls of the page on one cluster. All that they show is already in the page, as hidden text.

function offerLevels(choice) {
  const show = () => {
    const chosen = choice.querySelector("input:checked").value;
    for (const part of document.querySelectorAll("[data-view]")) part.hidden = part.dataset.view !== chosen;
  };
  choice.hidden = false;
  choice.addEventListener("change", show);
  addEventListener("pageshow", show); // Going back restores the choice without a change.
}

// offerExplanations makes buttons of the nodes. The wide and the narrow drawing share one selection.
function offerExplanations(section) {
  const dots = [...section.querySelectorAll(".drawing [data-node]")];
  const panel = section.querySelector(".about");
  let selected = "";

  const select = (node) => {
    selected = node;
    section.classList.toggle("selecting", node !== "");
    for (const dot of dots) dot.setAttribute("aria-pressed", dot.dataset.node === node);
    for (const tie of section.querySelectorAll(".tie")) tie.classList.toggle("selected", tie.dataset.ends.split(" ").includes(node));
    for (const text of panel.children) text.hidden = text.dataset.about !== node;
  };

  for (const dot of dots) {
    const toggle = () => select(dot.dataset.node === selected ? "" : dot.dataset.node);
    dot.tabIndex = 0;
    dot.setAttribute("role", "button");
    dot.addEventListener("click", toggle);
    dot.addEventListener("keydown", (event) => {
      if (event.key === "Escape") select("");
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault(); // A space would also scroll.
      toggle();
    });
  }
  // A screen reader passes over the parts of an image.
  for (const drawing of section.querySelectorAll(".drawing")) drawing.setAttribute("role", "group");
  panel.hidden = false;
  select("");
}

function offerDownload(button) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const packed = atob(button.dataset.base64.replaceAll("-", "+").replaceAll("_", "/"));
    const stream = new Blob([Uint8Array.from(packed, (character) => character.charCodeAt(0))]).stream();
    const bytes = await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes], { type: "text/csv" }));
    link.download = button.dataset.file;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}

document.querySelectorAll(".choice").forEach(offerLevels);
document.querySelectorAll(".picture").forEach(offerExplanations);
document.querySelectorAll(".download").forEach(offerDownload);
