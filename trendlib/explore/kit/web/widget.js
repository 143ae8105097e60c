// The anywidget side of svg_view.py. It is sent after the other scripts here.

export default {
  async render({ model, el }) {
    const find = (reference) => model.widget_manager.get_model(reference.replace("IPY_MODEL_", ""));
    const [courier, scout, ...controls] = await Promise.all(
      [model.get("courier"), model.get("scout"), ...model.get("controls")].map(find),
    );
    const layout = JSON.parse(model.get("plan"));
    const [host, readout] = [0, 1].map(() => el.appendChild(document.createElement("div")));
    el.classList.add("tex2jax_ignore", "mathjax_ignore");
    readout.className = "explorer-readout trendlib-readout";
    readout.setAttribute("role", "status");
    const view = trendlibView(host, layout, request, readout);
    const ahead = trendlibAhead(layout, leads, wish);
    const closing = new AbortController();
    let granted = JSON.parse(scout.get("value") || "{}").serial ?? 0;
    let answer, shown, inView, controlInHand;

    const serial = (name) => model.get(name).serial;
    const dragged = () => answer.serial < serial("request");
    const wanted = () => (dragged() ? model.get("request").setting : controls.map((c) => c.get("index")));

    function send(name, content) {
      model.set(name, { ...content, serial: serial(name) + 1 });
      model.save_changes();
    }

    function request(setting) {
      send("request", { setting });
      show();
    }

    /** Paint the reader's latest setting if its scene is here, and else any that is nearer. */
    function show() {
      const setting = wanted();
      const away = (from) => ahead.distance(from, setting);
      const frame = ahead.find(setting) ?? (!shown || away(answer.setting) < away(shown) ? answer : null);
      if (!frame || String(frame.setting) === String(shown)) return;
      shown = frame.setting;
      view.paint(frame.scene, frame.pool);
      el.classList.toggle("explorer-moved", layout.controls.some(({ start }, i) => shown[i] !== start));
      // The answer to an older request would pull the point back from the pointer.
      if (!dragged()) view.point(shown);
      ahead.stir();
    }

    function follow() {
      answer = JSON.parse(courier.get("value"));
      ahead.keep(answer);
      show();
    }

    // Looking ahead

    function leads() {
      const from = wanted();
      const sliders = controls.map((_, i) => ({ from, controls: [i], inHand: i === controlInHand }));
      const all = [...view.leads(), ...sliders];
      // Nothing else can move until a held point is let go.
      return host.classList.contains("dragging") ? all.filter((lead) => lead.inHand) : all;
    }

    /** One list at a time, so that a move never waits behind more than one. */
    function wish(settings) {
      if (inView && granted >= serial("wishes")) send("wishes", { settings });
    }

    function receive() {
      const grant = JSON.parse(scout.get("value"));
      granted = grant.serial;
      ahead.granted(grant);
      show();
    }

    function approach({ target, currentTarget }) {
      const rows = [...currentTarget.querySelectorAll(".widget-slider, .widget-dropdown")];
      controlInHand = rows.findIndex((row) => row.contains(target));
      ahead.stir();
    }

    // A finger gives no warning, so the first steps are fetched as the figure comes into view.
    const watcher = new IntersectionObserver((entries) => {
      inView = entries.at(-1).isIntersecting;
      if (!inView) return;
      for (const type of ["pointerover", "pointerdown", "pointerup", "focusin"]) {
        (el.closest(".trendlib-explorer") ?? el).addEventListener(type, approach, {
          capture: true,
          signal: closing.signal,
        });
      }
      ahead.stir();
    }, { rootMargin: "200px" });

    const listeners = [
      [courier, "change:value", follow],
      [scout, "change:value", receive],
      ...controls.map((control) => [control, "change:index", show]),
    ];
    for (const [source, event, listener] of listeners) source.on(event, listener);
    follow();
    view.point(answer.setting);
    watcher.observe(el);
    return () => {
      for (const [source, event, listener] of listeners) source.off(event, listener);
      inView = false;
      watcher.disconnect();
      closing.abort();
      view.close();
    };
  },
};
