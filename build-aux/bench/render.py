"""Show the benchmark's results as Markdown tables and as a chart."""
# SPDX-License-Identifier: GPL-3.0-or-later

from measure import Result

HEADING = "| | basenc | target | baseline | others |\n|---|--:|--:|---|---|"
OURS, THEIRS = "#1765ad", "#a9b0b8"


def judged(ratio: float, target: float, digits: int) -> str:
    return f"{target:g}{' (missed)' if round(ratio, digits) > target else ''}" if target else "none"


def table_row(result: Result) -> str:
    row = result.row
    title = f"`{row.title}`" if row.title.startswith("--") and "," not in row.title else row.title
    digits = 3 if 0 < row.target < 0.2 else 2
    figure, target = f"{result.ratio:.{digits}f}", judged(result.ratio, row.target, digits)
    if row.rate_target:
        figure, target = f"{result.rate:.3f} s/MB", judged(result.rate, row.rate_target, 3)
    if row.cpu_target:
        figure += f", CPU {result.cpu_ratio:.2f}"
        # More CPU time is fine if as much wall time is gained.
        cpu_target = round(max(row.cpu_target, 1 / result.ratio), 2)
        target += f", CPU {judged(result.cpu_ratio, cpu_target, 2)}"
    milliseconds = result.baseline_seconds * 1000
    baseline = f"{row.baseline_name}, {milliseconds:.{2 if milliseconds < 10 else 0}f} ms"
    peers = ", ".join(f"{name} {ratio:.1f}" for name, ratio in result.peers.items())
    return f"| {title} | {figure} | {target} | {baseline} | {peers} |"


def memory_table(peaks: dict[str, list[int]]) -> str:
    lines = ["| | resident KiB | at ten times the input |", "|---|--:|--:|"]
    lines += [f"| `{options}` | {once} | {tenfold} |" for options, (once, tenfold) in peaks.items()]
    return "\n".join(lines)


def chart(results: list[Result], kernel: str, gnu_version: str) -> str:
    """Return an SVG with a pair of bars, ours and GNU's, for each encoding."""
    pairs = [r for r in results if r.row.section == "Encodings" and "GNU" in r.peers]
    left, top, pitch, width = 130, 56, 30, 720
    scale = (width - left - 50) / max((r.peers["GNU"] for r in pairs), default=1)
    height = top + pitch * len(pairs) + 8

    def bar(x: float, y: float, length: float, colour: str, label: str) -> str:
        return (
            f'<rect x="{x}" y="{y}" width="{length:.1f}" height="11" fill="{colour}"/>'
            f'<text x="{x + length + 4:.1f}" y="{y + 10}">{label}</text>'
        )

    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="11">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<text x="{left}" y="20" font-size="14">Time, as a multiple of reading the input (shorter is better)</text>',
        bar(left, 31, 11, OURS, f"this basenc, {kernel}"),
        bar(left + 160, 31, 11, THEIRS, f"GNU basenc {gnu_version}"),
    ]
    for index, result in enumerate(pairs):
        y = top + index * pitch
        shapes.append(f'<text x="{left - 8}" y="{y + 16}" text-anchor="end">{result.row.title}</text>')
        for offset, ratio, colour in ((0, result.ratio, OURS), (12, result.peers["GNU"], THEIRS)):
            shapes.append(bar(left, y + offset, ratio * scale, colour, f"{ratio:.1f}"))
    return "\n".join([*shapes, "</svg>\n"])
