// Fit each slide's content. Text and pictures shrink only so far; what does not fit
// then goes on a further slide. A classic script, as modules do not load from file://.
window.layOutSlides = (() => {
  const PICTURES = ":is(.fs-figure, .fs-picture) > svg";
  // From large to small: the text's scale (1 is 30 px), and the pictures' zoom.
  const SIZES = [
    [1.17, 2], [1, 2], [0.93, 1.8], [0.87, 1.65], [0.8, 1.5], [0.77, 1.35], [0.73, 1.2],
  ];
  // For a picture that is too tall even with a slide to itself.
  const LAST_RESORTS = [[0.7, 1.1], [0.7, 1]];
  const DIVISIBLE = ".fs-box, ul, ol, .output, .fs-table, .pst-scrollable-table-container, table, tbody";

  const fits = (body) =>
    body.scrollHeight <= body.clientHeight && body.scrollWidth <= body.clientWidth;

  function resize(body, [scale, zoom]) {
    body.style.setProperty("--scale", scale);
    body.style.setProperty("--zoom", zoom);
    return fits(body);
  }

  // Make a picture of each panel of a stack, so that they can go in two columns.
  function unstack(svg) {
    const panels = [...svg.querySelectorAll(":scope > g[transform^='translate(0 ']")];
    if (panels.length < 2) return;
    const tops = panels.map((panel) => panel.transform.baseVal[0].matrix.f);
    tops.push(svg.height.baseVal.value);
    panels.forEach((panel) => panel.remove());
    const parts = panels.map((panel, index) => {
      const part = svg.cloneNode(true);
      panel.removeAttribute("transform");
      part.append(panel);
      part.style.height = `${tops[index + 1] - tops[index]}px`;
      part.ariaHidden = index > 0; // the first has the description of them all
      return part;
    });
    svg.replaceWith(...parts);
  }

  function fit(body, lastResorts = []) {
    const tryIn = (columns, sizes) => {
      body.classList.toggle("columns", columns);
      return sizes.some((size) => resize(body, size));
    };
    const pictures = body.querySelectorAll(PICTURES);
    if (tryIn(false, SIZES)) return true;
    pictures.forEach(unstack);
    // Half a slide is too narrow for a picture at a larger zoom.
    const narrow = [...SIZES, ...lastResorts].filter(([, zoom]) => zoom <= 1.35);
    return (pictures.length > 0 && tryIn(true, narrow)) || tryIn(false, lastResorts);
  }

  // Move the end of `source` to the start of `target` until `done()`, dividing a box,
  // a list or a table only when it is the one thing left.
  function spill(source, target, done) {
    const kept = source.matches(".fs-box:not(.continued), table") ? 2 : 1;
    while (!done() && source.children.length > kept) target.prepend(source.lastElementChild);
    const last = source.lastElementChild;
    if (done() || !last?.matches(DIVISIBLE)) return;
    const rest = last.cloneNode();
    rest.removeAttribute("id");
    spill(last, rest, done);
    if (!rest.children.length) return;
    if (last.tHead) rest.prepend(last.tHead.cloneNode(true));
    if (last.matches("ol")) rest.start = last.start + last.children.length;
    last.classList.add("unfinished");
    rest.classList.add("continued");
    target.prepend(rest);
  }

  function layOut(slide) {
    const body = slide.querySelector(".body");
    if (fit(body)) return;
    const [next, rest] = [slide.cloneNode(), body.cloneNode()];
    resize(body, SIZES.at(-2));
    spill(body, rest, () => fits(body));
    fit(body, LAST_RESORTS);
    if (!rest.children.length) return;
    const title = slide.querySelector("h2").cloneNode(true);
    if (!title.querySelector("small")) title.insertAdjacentHTML("beforeend", " <small>continued</small>");
    next.append(title, rest);
    slide.after(next);
    layOut(next);
  }

  return (deck) => deck.querySelectorAll(".slide:not(.cover)").forEach(layOut);
})();
