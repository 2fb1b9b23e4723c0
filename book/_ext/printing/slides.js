// Start a deck: fit each slide's words, and set the explorer up for each prompt.
{
  function fit(words) {
    const overflows = () => words.scrollHeight > words.clientHeight || words.scrollWidth > words.clientWidth;
    for (let size = 100; size >= 60 && (size === 100 || overflows()); size -= 4) words.style.fontSize = `${size}%`;
  }

  function setUp() {
    const slide = Reveal.getCurrentSlide();
    if (slide?.dataset.view) slide.querySelector(".pca-explorer")?.explorer?.setUp(JSON.parse(slide.dataset.view));
  }

  Reveal.initialize({
    width: 1120,
    height: 630,
    margin: 0.02,
    center: false,
    hash: true,
    slideNumber: true,
    view: null,
    scrollActivationWidth: null,
    // All the slides are laid out, for fitting and printing. The others wait off screen, where explorers rest.
    transition: "slide",
    transitionSpeed: "fast",
    viewDistance: 1000,
    mobileViewDistance: 1000,
  }).then(() => {
    document.querySelectorAll(".words").forEach(fit);
    document.body.dataset.fitted = "true";
    setUp();
  });
  Reveal.on("slidechanged", () => {
    document.activeElement.blur(); // or a slider that has left the screen would keep the arrow keys
    setUp();
  });
  addEventListener("pca-ready", ({ target }) => Reveal.getCurrentSlide()?.contains(target) && setUp());
}
