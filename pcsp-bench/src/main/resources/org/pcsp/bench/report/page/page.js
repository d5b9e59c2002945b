const collator = new Intl.Collator("en", {numeric: true});
document.addEventListener("click", event => {
  const head = event.target.closest("th");
  if (!head) return;
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = head.closest("table").tBodies[0];
  const numeric = head.classList.contains("n");
  const rows = [...body.rows].map(row => {
    const cell = row.cells[head.cellIndex];
    return {row, text: cell.textContent, value: parseFloat(cell.dataset.v ?? cell.textContent)};
  });
  // Cells without a value stay last in both directions.
  rows.sort((a, b) => numeric
    ? isNaN(a.value) - isNaN(b.value) || sign * (a.value - b.value) || 0
    : sign * collator.compare(a.text, b.text));
  body.append(...rows.map(entry => entry.row));
});
