// Brings the explorers alive. A page opened from disk may load neither modules nor
// workers, so there the first pictures stay, with a note that says why.
if (location.protocol === "file:") {
  for (const note of document.querySelectorAll("famsched-explorer .fs-still")) {
    note.textContent =
      "The controls cannot work in a page opened from a file. " +
      "Serve the book’s folder, for example with python -m http.server.";
  }
} else if (document.querySelector("famsched-explorer")) {
  import("./explorer-element.js");
}
