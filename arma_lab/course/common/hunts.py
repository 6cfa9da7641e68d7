"""A task of the form "move it until…", whose answer stays hidden until it is found."""

from arma_lab.scenes.view import Button, Edit, Text


def hunt(task: str, answer: str, *, is_found: bool, solution: Edit) -> Text:
    """`solution` sets the scene to the answer, for a student who gives up."""
    if is_found:
        return Text("hunt", [f"**Found it.** {answer}"], tone="good")
    return Text("hunt", [f"**Find it.** {task}"], buttons=[Button("Show me", solution)])
