"""A question as one line of text: what was drawn, and its answers."""

from arma_lab.course.practice.question import Drag, Pick


def line(kind, facts):
    models = [_model(model) for model in (facts.model, facts.other)]
    answers = ", ".join(_answer(part) for part in kind.pose(facts).parts)
    return "|".join([kind.key, facts.variant, *models, _numbers(facts.numbers), answers])


def _answer(part):
    if isinstance(part, Drag):
        return _model(part.answer)
    return part.answer if isinstance(part, Pick) else _numbers([part.answer])


def _model(model):
    fields = {"φ": model.phi, "θ": model.theta}
    fields |= {"σ²": [model.sigma2] * (model.sigma2 != 1), "c": [model.c] * (model.c != 0)}
    return " ".join(f"{name}={_numbers(values)}" for name, values in fields.items() if values)


def _numbers(values):
    return ",".join(f"{round(value, 9) + 0.0:.9g}" for value in values)
