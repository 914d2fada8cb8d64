"""The part of a report that shows a scan of the height weight."""

from __future__ import annotations

import numpy as np

from ..fitting.height_scan import HeightScan
from ..language import tr
from ..tables import Table
from .charts import Series, chart
from .markup import Html, fixed, section, table


def scan_section(scan: HeightScan) -> Html:
    values = np.array(scan.rows, dtype=float)
    ratios, (east, north, up, horizontal, spatial, left_out) = values[:, 0], 1000 * values.T[1:7]
    ratio_label, size_label = tr("Vertical over horizontal variance"), "RMS (mm)"
    named = {tr("Horizontal"): horizontal, tr("East"): east, tr("North"): north}
    named[tr("Horizontal, leave-one-out")] = left_out
    in_plan = [Series(name, ratios, sizes, "line") for name, sizes in named.items()]
    in_height = [Series(tr("Up"), ratios, up, "line")]
    named.update({tr("Up"): up, "3D": spatial})
    rows = [
        [f"{ratio:.9g}", *(fixed(sizes[row], 1) for sizes in named.values())]
        for row, ratio in enumerate(ratios)
    ]
    remark = tr("RMS in millimetres. The marked row is the fit that this report describes.")
    return section(
        tr("Weight of the heights"),
        chart(tr("What the plan gains."), in_plan, ratio_label, size_label, logarithmic_x=True),
        chart(tr("What the heights lose."), in_height, ratio_label, size_label, logarithmic_x=True),
        table(Table("", [tr("Ratio"), *named], rows, remark), [scan.rows.index(scan.best)]),
    )
