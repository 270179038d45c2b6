// Show one slide at a time. The address ends in the slide's number.
addEventListener("load", async () => {
  const deck = document.querySelector(".deck");
  const [previous, position, next] = ["previous", "position", "next"].map((id) =>
    document.getElementById(id),
  );
  await MathJax.startup.promise;
  deck.getBoundingClientRect(); // laying it out starts the loading of its fonts
  await document.fonts.ready;
  layOutSlides(deck);

  const slides = [...deck.children];
  let current = 1;

  function show(number) {
    current = Math.min(Math.max(number, 1), slides.length);
    slides.forEach((slide, index) => slide.classList.toggle("current", index + 1 === current));
    position.value = `${current} / ${slides.length}`;
    previous.disabled = current === 1;
    next.disabled = current === slides.length;
    history.replaceState(null, "", `#${current}`);
  }

  const followAddress = () => show(parseInt(location.hash.slice(1), 10) || 1);

  function fillWindow() {
    const { clientWidth, clientHeight } = document.documentElement;
    const room = clientHeight - previous.offsetHeight;
    deck.style.scale = Math.min(clientWidth / deck.offsetWidth, room / deck.offsetHeight);
  }

  const STEPS = {
    ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, End: Infinity,
    ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity,
  };
  addEventListener("keydown", (event) => {
    const pressesButton = event.key === " " && event.target.matches("button");
    if (event.altKey || event.ctrlKey || event.metaKey || pressesButton) return;
    if (event.key in STEPS) {
      event.preventDefault();
      show(current + STEPS[event.key]);
    } else if (event.key.toLowerCase() === "f") {
      if (document.fullscreenElement) document.exitFullscreen();
      else document.documentElement.requestFullscreen();
    }
  });

  let touched = null;
  addEventListener("touchstart", ({ touches }) => {
    // Two fingers zoom, and one finger on a zoomed slide pans.
    touched = touches.length === 1 && visualViewport.scale <= 1 ? touches[0] : null;
  });
  addEventListener("touchend", ({ changedTouches: [end] }) => {
    const across = touched ? touched.clientX - end.clientX : 0;
    if (Math.abs(across) > 40) show(current + Math.sign(across));
  });

  previous.onclick = () => show(current - 1);
  next.onclick = () => show(current + 1);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", fillWindow);
  fillWindow();
  followAddress();
  document.documentElement.dataset.settled = "";
});
