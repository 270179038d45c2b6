// MathJax's settings, for the pages, the slides and the PDF.
window.MathJax = {
  // Without these two an unknown macro is an error, which the tests can find.
  tex: { packages: { "[-]": ["noundefined", "noerrors"] } },
  // Its scale is fixed, as it cannot be measured inside a folded solution.
  chtml: { matchFontHeight: false, scale: 1.06, mtextInheritFont: true },
  options: {
    ignoreHtmlClass: "tex2jax_ignore|mathjax_ignore",
    processHtmlClass: "math",
    // The menu's options load files that the site does not have.
    enableMenu: false,
  },
};
