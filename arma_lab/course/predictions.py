"""A prediction as the JSON that the browser shows, and the model that it asks about."""

from urllib.parse import parse_qsl

from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Prediction
from arma_lab.formulas.typeset import to_html
from arma_lab.scenes.frame import Json
from arma_lab.scenes.protocol import PredictionCard
from arma_lab.scenes.scene import Settings


def settings_of(prediction: Prediction) -> Settings:
    query = dict(parse_qsl(prediction.query, keep_blank_values=True))
    return SCENES[prediction.scene].read(query).strictly()


def card(prediction: Prediction) -> Json:
    """In the notation in force."""
    sketch = SCENES[prediction.scene].sketches.get(prediction.key)
    shown: PredictionCard = {
        "key": prediction.key,
        "scene": prediction.scene,
        "question": to_html(prediction.question),
        "options": [
            {"reply": to_html(each.reply), "isRight": each.is_right} for each in prediction.options
        ],
        "reply": to_html(prediction.reply),
        "sketch": sketch(settings_of(prediction)).as_json() if sketch else None,
    }
    return dict(shown)
