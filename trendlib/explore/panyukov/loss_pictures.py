"""The still figures that show losses and their nodes."""

from itertools import combinations
from typing import Any

import numpy as np

from ...methods.glad import glad
from ...methods.lad import lad
from ...methods.losses import LOSSES
from ...papers.panyukov import COUNTEREXAMPLE
from ..kit import Curve, Dots, Mark, Note, Panel, Picture, Segments, fixed, plot, style
from ..kit.drawing import add_legend, lay_out, own_style
from . import parts
from .parts import COEFFICIENT, LOSS_CURVE, NODE, TANGENTS

_LOWEST = style.MOVED.but(size=7)
_TITLES = ("LAD: sum of absolute residuals", "GLAD: sum of their arctans")


def five_losses() -> Picture:
    """Each loss under its tangents at a small residual and at a large one."""
    u, touches = np.linspace(0, 6, 121), np.array([0.5, 3])
    panels: list[Panel] = []
    summary = []
    for name, loss in LOSSES.items():
        values, slopes = loss.value(touches), loss.derivative(touches)
        ends = [values + slopes * (end - touches) for end in (0, 6)]
        marks: list[Mark] = [
            Segments(0, ends[0], 6, ends[1], TANGENTS.but(width=1.3), "Tangents"),
            Curve(u, loss.value(u), LOSS_CURVE, "Loss"),
            Dots(touches, values, style.DATA.but(size=4)),
        ]
        summary.append(f"{name}: slopes {fixed(slopes[0])} and {fixed(slopes[1])}")
        label = "" if panels else "Loss ρ(u)"
        panels.append(
            Panel("Size u", label, marks, name, (0, 6), (0, 2.2), [0, 3, 6], [0, 1, 2])
        )
    return plot(
        *panels,
        height=2.6,
        alt="Each loss lies under its tangents, drawn at u = 0.5 and u = 3. The "
        "tangent at the larger size is flatter. The first three losses level off; log "
        "and sqrt keep rising, ever more slowly.",
        summary="\n".join(summary),
    )


def nodes_on_a_line(series: Any) -> Picture:
    """The LAD and GLAD objectives of an AR(1), with their nodes."""
    x = np.asarray(series, dtype=float)
    nodes = parts.proposals(x)
    grid = parts.grid_with_nodes(x, nodes[0] - 0.4, nodes[-1] + 0.4)
    totals = (
        lambda a: parts.sizes(x, a).sum(axis=-1),
        lambda a: parts.total_loss(x, a),
    )
    panels, lowest = [], []
    for total, title, look in zip(
        totals, _TITLES, (style.LAD, LOSS_CURVE), strict=True
    ):
        best = nodes[np.argmin(total(nodes))]
        marks: list[Mark] = [
            Curve(grid, total(grid), look.but(dash=(), width=1.6)),
            Dots(nodes, total(nodes), NODE, "Node"),
            Dots(best, total(best), _LOWEST, "Global minimum"),
        ]
        lowest.append(fixed(best))
        panels.append(Panel(COEFFICIENT, "Total loss", marks, title))
    return plot(
        *panels,
        alt="Both totals have their corners at the same nodes. LAD's is straight "
        f"between them, and lowest at a = {lowest[0]}. GLAD's is concave between "
        f"them, and lowest at a = {lowest[1]}.",
        summary=f"Nodes {', '.join(map(fixed, nodes))}; lowest {' and '.join(lowest)}",
    )


def nodes_in_a_plane(series: Any) -> Picture:
    """The same for an AR(2): a line for each equation, a node at each crossing."""
    x = np.asarray(series, dtype=float)
    y, X = x[2:], np.column_stack([x[1:-1], x[:-2]])
    pairs = map(list, combinations(range(len(y)), 2))
    nodes = np.array([np.linalg.solve(X[rows], y[rows]) for rows in pairs])
    low, high = nodes.min(axis=0) - 0.8, nodes.max(axis=0) + 0.8
    ends = [(y - X[:, 0] * a1) / X[:, 1] for a1 in (low[0], high[0])]
    thin = style.DATA.but(width=0.7)
    marks: list[Mark] = [
        Segments(low[0], ends[0], high[0], ends[1], thin, "One residual is 0"),
        Dots(nodes[:, 0], nodes[:, 1], NODE.but(size=7), "Node"),
    ]
    lowest = (lad(y, X).coef, glad(y, X).coef)
    labels = "Coefficient a₁", "Coefficient a₂"
    xlim, ylim = zip(low, high, strict=True)
    panels = []
    for best, title in zip(lowest, _TITLES, strict=True):
        minimum = Dots(best[0], best[1], _LOWEST, "Global minimum")
        panels.append(Panel(*labels, [*marks, minimum], title, xlim, ylim))
    a1, a2 = np.meshgrid(*np.linspace(low, high, 300).T)
    u = np.abs(y - np.stack([a1, a2], axis=-1) @ X.T)
    with own_style():
        figure, all_axes = lay_out(panels, None, 3.8)
        for axes, cost in zip(all_axes, (u, np.arctan(u)), strict=True):
            total = cost.sum(axis=-1)
            levels = np.geomspace(0.99 * total.min(), total.max(), 13)
            axes.contourf(a1, a2, total, levels, cmap="Blues_r", alpha=0.6, zorder=0)
            axes.grid(False)
        add_legend(figure, panels[0].marks)
        where = [f"({fixed(best[0])}, {fixed(best[1])})" for best in lowest]
        return Picture.of(
            figure,
            alt=f"With two coefficients, {len(y)} points give {len(y)} lines and "
            f"{len(nodes)} nodes. Bluer is lower. GLAD's total loss has several "
            "local minima, and both totals are lowest at a node.",
            summary=f"{len(nodes)} nodes; lowest at {where[0]} and {where[1]}",
        )


def the_trap() -> Picture:
    """The counterexample to Theorem 3, with the tangents that hold the iteration."""
    x = np.array(COUNTEREXAMPLE, dtype=float)
    stop, best = (glad(x[1:], x[:-1, None], search=s) for s in ("paper", "exhaustive"))
    grid = parts.grid_with_nodes(x, -0.4, 2.6)
    (a, low), (b, lowest) = ((f.coef[0], float(f.objective)) for f in (stop, best))

    def under(a: float, loss: float, text: str, look: style.Style) -> Note:
        return Note(a, loss, f"{text}: loss {fixed(loss)}", look, "center", (0, -14))

    marks: list[Mark] = [
        Curve(grid, parts.sum_of_tangents(x, grid, a), TANGENTS),
        Curve(grid, parts.total_loss(x, grid), LOSS_CURVE),
        Dots(a, low, NODE.but(size=9)),
        Dots(b, lowest, _LOWEST),
        under(a, low, "the algorithm stops", style.DATA),
        under(b, lowest, "global minimum", style.MOVED),
        Note(0.75, 7, "sum of tangents at the stop", style.COOK, offset=(6, 0)),
    ]
    return plot(
        Panel(COEFFICIENT, "Total arctan loss", marks, ylim=(0, 8)),
        alt=f"On 1, 2, 4, 8, 2 the sum of tangents is lowest at a = {fixed(a)}, where "
        "it touches the total loss, so the algorithm stays there. It cannot see the "
        f"global minimum at a = {b:g}.",
        summary=f"Stops at {fixed(a)}, loss {fixed(low, 4)}; minimum at {fixed(b)}, "
        f"loss {fixed(lowest, 4)}",
    )
