
// followGroups shows where the connections of one group lead. The list chooses it, or a click on its row of the matrix.
function followGroups(root) {
  const { names, groups } = JSON.parse(root.querySelector("script").textContent);
  const choice = root.querySelector("select");
  const list = root.querySelector(".flows");
  const rows = root.querySelectorAll("[data-group]");
  const options = groups.map(([own], at) => ({ at, name: names[own.n], key: sortKey(names[own.n]) }));
  options.sort((a, b) => (a.key > b.key) - (a.key < b.key));
  for (const { at, name } of options) add(choice, "option", "", name).value = at;

  const follow = (group) => {
    choice.value = group;
    for (const row of rows) row.classList.toggle("followed", row.dataset.group === choice.value);
    list.replaceChildren();
    groups[group].forEach((destination, at) => {
      const line = add(list, "li", at === 0 ? "stay" : destination.o ? "pool" : "leak");
      add(add(line, "span", "", at === 0 ? "stays in " : "to "), "bdi", "", names[destination.n]);
      add(line, "i").style.setProperty("--share", `${destination.s}%`);
      add(line, "b", "", destination.p);
    });
  };
  choice.addEventListener("change", () => follow(choice.value));
  for (const row of rows) {
    row.addEventListener("click", () => {
      follow(row.dataset.group);
      list.scrollIntoView({ block: "nearest" });
    });
  }
  root.querySelector(".follow").hidden = false;
  follow(0);
}

for (const root of document.querySelectorAll("#leaks")) followGroups(root);
