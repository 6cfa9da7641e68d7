"""The values of each kind of control that are most likely to break a scene."""

from arma_lab.scenes.controls import Choice, Coefficients, Number, Switch, Values

# As AR coefficients. With the signs changed they give the MA side the same roots.
AWKWARD = [
    *[(), (0,), (0, 0), (0.5, 0), (0, 0.5), (1e-12,), (1e-300,), (0.5, 1e-300), (0.9999,)],
    *[(1,), (-1,), (0.7, 0.3), (2, -1), (3, -3, 1), (1, -1), (0, -1), (1.8, -0.81), (0.99999999,)],
    *[(2,), (-2,), (2.5, -1), (0.99, 0.3), (1.5, -2), (1000,), (-1000, 1000), (1.00000001,)],
    *[(0.1,) * 8, (1000,) * 8, (8, -28, 56, -70, 56, -28, 8, -1)],
    (7.2, -22.68, 40.824, -45.927, 33.06744, -14.880348, 3.8263752, -0.43046721),
]


def special_texts(control):
    if isinstance(control, Coefficients):
        sign = 1 if control.key.startswith("phi") else -1
        fitting = (values for values in AWKWARD if len(values) <= control.orders[1])
        return [control.write(tuple(sign * v for v in values)) for values in fitting]
    if isinstance(control, Number):
        values = {*control.limits, *(control.slider or ())[:2], 0, 1, -1}
        return [
            control.write(v) for v in sorted(values) if control.limits[0] <= v <= control.limits[1]
        ]
    if isinstance(control, Choice):
        return list(control.options)
    if isinstance(control, Values):
        lists = (["0"], ["1"] * 3, ["-1000000", "1000000", "1e-300"], ["1"] * control.longest)
        return [",".join(values[: control.longest]) for values in lists]
    if isinstance(control, Switch):
        return ["0", "1"]
    return ["", "0.5;0.3;1;2", "1;;1;0", "1000;;1000000;0"]
