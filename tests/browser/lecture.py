"""Walk through a chapter's lecture, and measure what the room would see."""

PROJECTOR = {"width": 1920, "height": 1080}
SCREENS = [PROJECTOR, {"width": 1024, "height": 768}]
SMALLEST = 22

# A still picture's smallest lettering is 9 points at 100 pixels to the inch.
MEASURE = """async () => {
    const slide = document.querySelector(".lecture-slide");
    const frame = () => new Promise(requestAnimationFrame);
    for (let i = 0; i < 600 && slide.querySelector(".drill:not(:has(form p))"); i++)
        await frame();
    await window.MathJax?.startup?.promise;
    slide.querySelectorAll("details:not(.cell_output *)").forEach(d => d.open = true);
    await document.fonts.ready;
    await Promise.all([...slide.querySelectorAll("img")].map(img => img.decode()));
    for (let i = 0; i < 3; i++) await frame();

    const room = slide.getBoundingClientRect();
    const sizes = [];
    let spill = Math.max(
        slide.scrollHeight - slide.clientHeight, slide.scrollWidth - slide.clientWidth);
    const texts = document.createTreeWalker(slide.parentNode, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const { parentElement: node, data } = texts.currentNode;
        if (!data.trim() || !node.checkVisibility() || node.closest("math")) continue;
        const matrix = node.getScreenCTM?.() ?? { a: 1, b: 0 };
        const size = parseFloat(getComputedStyle(node).fontSize);
        sizes.push([size * Math.hypot(matrix.a, matrix.b), data.slice(0, 30)]);
        const { right, bottom } = node.getBoundingClientRect();
        if (slide.contains(node))
            spill = Math.max(spill, right - room.right, bottom - room.bottom);
    }
    for (const img of slide.querySelectorAll("img")) {
        const shares = ["width", "height"].map(side =>
            img.getBoundingClientRect()[side] / img.getAttribute(side));
        sizes.push([12.5 * Math.min(...shares), "the picture's labels"]);
    }
    return [spill, ...sizes.sort((a, b) => a[0] - b[0])[0]];
}"""


def faults(page, screen):
    """What is wrong with the slide on show, once its Explain is open."""
    spill, size, text = page.evaluate(MEASURE)
    found = [f"it overflows by {spill:.0f} px"] if spill > 1 else []
    if screen == PROJECTOR and size < SMALLEST - 0.01:
        found.append(f"too full, so type is {size:.1f} px ({text!r})")
    return found


def visit(page, screen):
    """Show each slide of the open chapter in turn. Yields its number and faults."""
    page.set_viewport_size(screen)
    present = page.get_by_role("button", name="Present", exact=True)
    if not present.count():
        return
    present.click()
    count = int(page.locator(".lecture-bar span").inner_text().split()[-1])
    for number in range(1, count + 1):
        yield number, faults(page, screen)
        page.keyboard.press("PageDown")
    page.keyboard.press("Escape")
