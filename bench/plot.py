"""Draws each system's query times, sorted, on a logarithmic scale."""

import math
from collections.abc import Mapping, Sequence
from html import escape

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555")
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 620, 40, 380


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(text)}</text>'


def plot(title: str, seconds: Mapping[str, Sequence[float]]) -> str:
    """An SVG document. Every system must have the same number of times."""
    low = math.floor(math.log10(min(map(min, seconds.values()))))
    high = math.floor(math.log10(max(map(max, seconds.values())))) + 1
    count = max(map(len, seconds.values()))

    def x(rank: int) -> float:
        return _LEFT + (_RIGHT - _LEFT) * rank / count

    def y(exponent: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * (exponent - low) / (high - low)

    middle = 'text-anchor="middle"'
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 430"'
        ' font-family="sans-serif" font-size="13">',
        '<rect width="740" height="430" fill="white"/>',
        _text(_LEFT, 22, title, 'font-weight="bold"'),
        _text(x(count // 2), 420, "each system's queries, fastest first", middle),
    ]
    for exponent in range(low, high + 1):
        value = 10.0**exponent
        label = f"{value:g} s" if exponent >= 0 else f"{value * 1000:g} ms"
        parts += [
            f'<path d="M{_LEFT} {y(exponent):.0f}H{_RIGHT}" stroke="#ddd"/>',
            _text(_LEFT - 8, y(exponent) + 4, label, 'text-anchor="end"'),
        ]
    for rank in sorted({count * i // 5 for i in range(6)}):
        parts.append(_text(x(rank), _BOTTOM + 18, str(rank), middle))
    for i, (system, times) in enumerate(seconds.items()):
        colour = _COLOURS[i % len(_COLOURS)]
        points = " ".join(
            f"{x(rank):.1f},{y(math.log10(time)):.1f}"
            for rank, time in enumerate(sorted(times), 1)
        )
        parts += [
            f'<polyline points="{points}" fill="none" stroke="{colour}"'
            ' stroke-width="2"/>',
            _text(_RIGHT + 12, _TOP + 4 + 20 * i, system, f'fill="{colour}"'),
        ]
    return "\n".join([*parts, "</svg>\n"])
